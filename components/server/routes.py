"""The page's requests, and the refusal of bad ones.

They are plain POST requests, not Dash callbacks, because Dash drops the reply of a callback that
has been fired again, and every edit has to count. They are private to the page.
"""

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any

from flask import Flask, Response, request
from pydantic import BaseModel, ValidationError
from pydantic_core import to_json
from werkzeug.exceptions import HTTPException, InternalServerError

from fitchlab.core.basics import heavy_work
from fitchlab.core.basics.errors import BusyError, FitchLabError
from fitchlab.core.basics.limits import MAX_REQUEST_BYTES
from fitchlab.core.documents.saved import first_problem
from fitchlab.core.documents.transport import UnknownDataError

API = "_fitchlab"
_LARGE_REQUEST_BYTES = 1_000_000


@dataclass(frozen=True)
class Route:
    """`answer` takes the validated request, and returns JSON data or the bytes of a file."""

    form: type[BaseModel]
    answer: Callable[[Any], Any]
    heavy: bool = False  # may take much time or memory, so only a few run at once


def _json(content: Any, status: int = 200) -> Response:
    return Response(to_json(content), status, mimetype="application/json")


def _serve(route: Route) -> Response:
    """What a user can cause by ordinary mistakes has status 200, which keeps the console clean."""
    heavy = route.heavy or (request.content_length or 0) > _LARGE_REQUEST_BYTES
    try:
        with heavy_work.turn() if heavy else nullcontext():
            is_upload = request.mimetype == "multipart/form-data"
            body = request.form.get("request", "") if is_upload else request.get_data(cache=False)
            try:
                form = route.form.model_validate_json(body)
            except ValidationError as error:
                return _json({"error": f"The request is malformed. {first_problem(error)}"}, 400)
            answer = route.answer(form)
    except UnknownDataError:
        return _json({"unknownData": True})
    except FitchLabError as error:
        return _json({"error": str(error), "busy": isinstance(error, BusyError)})
    if isinstance(answer, bytes):
        return Response(answer, mimetype="application/octet-stream")
    return _json(answer)


def _refusal(error: HTTPException) -> Response:
    if isinstance(error, InternalServerError):
        if request.path.endswith("/_dash-update-component"):
            return _json({"error": "The request is malformed."}, 400)  # Dash does not validate it
        return _json({"error": "FitchLab failed on this request. Your work is unchanged."}, 500)
    return _json({"error": f"The request was refused: {error.name.lower()}."}, error.code or 400)


def register(server: Flask, prefix: str, routes: Mapping[str, Route]) -> None:
    server.config.update(
        MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES,
        MAX_FORM_MEMORY_SIZE=MAX_REQUEST_BYTES,
        MAX_FORM_PARTS=8,
    )
    server.register_error_handler(HTTPException, _refusal)
    for name, route in routes.items():
        server.add_url_rule(
            f"{prefix}{API}/{name}", name, _serve, methods=["POST"], defaults={"route": route}
        )
