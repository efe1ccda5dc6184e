"""How documents travel. A request carries the work and the data's key; the data on demand."""

import threading
from typing import Any

from cachetools import LRUCache
from pydantic import ValidationError

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Model
from fitchlab.core.documents.data import Data
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.saved import first_problem
from fitchlab.core.documents.work import Work

_CACHE_BYTES = 160_000_000
_BYTES_PER_VERTEX = 200


def _weight(data: Data) -> int:
    return min(
        (_BYTES_PER_VERTEX + 4 * len(data.columns)) * data.tree.size + 4 * len(data.text) + 5000,
        _CACHE_BYTES,
    )


_lock = threading.Lock()
_cache: LRUCache[str, Data] = LRUCache(_CACHE_BYTES, getsizeof=_weight)


class UnknownDataError(Exception):
    """This process does not have the data; the page then repeats its request with them."""


def _remember(data: Data) -> Data:
    key = data.key  # always their own hash: nobody can plant data for others
    with _lock:
        _cache[key] = data
    return data


class WithDocument(Model):
    """The base of every request about a document."""

    key: str
    text: str | None = None
    work: Work

    def document(self) -> Document:
        with _lock:
            data = _cache.get(self.key)
        if data is None:
            if self.text is None:
                raise UnknownDataError
            try:
                data = _remember(Data.from_text(self.text))
            except ValidationError as error:
                raise FitchLabError(f"The document is damaged. {first_problem(error)}") from error
        return Document(data, self.work).checked()


def document_reply(document: Document, before: Document | None = None) -> dict[str, Any]:
    """The data are left out if the page has them already."""
    reply: dict[str, Any] = {"work": document.work.model_dump(mode="json")}
    data = document.data
    if before is None or (data is not before.data and data.key != before.data.key):
        reply["data"] = {"key": _remember(data).key, "text": data.text, "leaves": data.tree.leaves}
    return reply
