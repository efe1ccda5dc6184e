"""Assembly: the Dash app, its WSGI entry and the `fitchlab` command."""

import mimetypes
import sys
import threading
from collections.abc import Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING
from wsgiref.types import StartResponse, WSGIEnvironment

from fitchlab.components.commands import cli
from fitchlab.core.documents.opening import Start
from fitchlab.core.teaching.bundled import ASSETS
from fitchlab.core.teaching.room import Room

if TYPE_CHECKING:
    from dash import Dash

__all__ = ["create_app", "main", "server"]


def create_app(*, prefix: str | None = None) -> "Dash":
    """The Dash app; its `server` is a WSGI application. `prefix` is a path such as "/fitchlab/"."""
    return _assembled(Start(), prefix)


def _assembled(start: Start, prefix: str | None, room: Room | None = None) -> "Dash":
    # Imported here, since Dash takes longer to load than most commands take to run.
    from fitchlab.components import page

    # Browsers refuse modules of any other type, and the Windows registry may name one.
    mimetypes.add_type("text/javascript", ".js")
    path = (prefix or "").strip("/")
    app = page.App(
        __name__,
        title="FitchLab",
        update_title=None,
        assets_folder=str(ASSETS),
        assets_ignore=r".*\.js$|handout",  # the page loads its modules itself
        url_base_pathname=f"/{path}/" if path else None,
        suppress_callback_exceptions=True,  # the matrix is mounted only when it is first shown
    )
    page.install(app, start, room)
    return app


_shared_app = cache(create_app)
_assembling = threading.Lock()


def server(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    """The WSGI entry, `fitchlab.app:server`."""
    with _assembling:  # or each of the first requests of a class would assemble an app of its own
        app = _shared_app()
    response: Iterable[bytes] = app.server(environ, start_response)
    return response


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the `fitchlab` command, and return its exit status."""
    return cli.run(arguments, lambda start, prefix, room: _assembled(start, prefix, room).server)


if __name__ == "__main__":
    sys.exit(main())
