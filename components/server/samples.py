"""Reading a file of sampled trees a batch at a time, which gives progress and cancelling."""

import hashlib
import threading
import time
from typing import Any, NamedTuple

from cachetools import LRUCache
from pydantic import Field

from fitchlab.components.server.opening import uploads
from fitchlab.components.server.routes import Route
from fitchlab.core.basics.limits import MAX_BYTES
from fitchlab.core.documents.opening import naming_errors
from fitchlab.core.documents.transport import WithDocument
from fitchlab.core.readers.decoding import decode
from fitchlab.core.readers.samples import SampleFile, burn_in_count

_BATCH_SECONDS, _LEAVES_AT_ONCE = 0.3, 10_000


class _Upload(NamedTuple):
    key: str
    file: SampleFile
    notices: tuple[str, ...]
    size: int


_lock = threading.Lock()
_uploads: LRUCache[str, _Upload] = LRUCache(2 * MAX_BYTES, getsizeof=lambda each: each.size)


class SamplesRequest(WithDocument):
    """The file comes as an upload, or else is named by the `file_key` of an earlier reply."""

    file_key: str = ""
    burn_in: str = "0"
    done: int = Field(default=0, ge=0)


def _upload(key: str) -> _Upload | None:
    for source in uploads():
        with naming_errors(source):
            decoded = decode(source.content)
            file = SampleFile(decoded.text)
            notices = (*decoded.notices, *file.notices)
        key = hashlib.sha256("\n".join([*notices, decoded.text]).encode()).hexdigest()
        upload = _Upload(key, file, notices, min(len(decoded.text), MAX_BYTES))
        with _lock:
            _uploads[key] = upload
        return upload
    with _lock:
        return _uploads.get(key)


def _batch(request: SamplesRequest) -> dict[str, Any]:
    genes = request.document().tree.leaves
    if (upload := _upload(request.file_key)) is None:
        return {"unknownFile": True}
    file = upload.file
    skipped = burn_in_count(request.burn_in.strip() or "0", file.count)
    trees: list[str] = []
    started, step = time.monotonic(), _LEAVES_AT_ONCE // len(genes) + 1
    while (at := skipped + request.done + len(trees)) < file.count:
        trees += file.topologies(genes, at, min(at + step, file.count))
        if time.monotonic() - started > _BATCH_SECONDS:
            break
    return {
        "key": upload.key,
        "trees": trees,
        "skipped": skipped,
        "total": file.count - skipped,
        "notices": upload.notices,
    }


ROUTES = {"samples": Route(SamplesRequest, _batch, heavy=True)}
