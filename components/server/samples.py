"""Reading a file of sampled trees a batch at a time, which gives progress and cancelling."""

import hashlib
import threading
import time
from typing import Any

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
_lock = threading.Lock()
_files: LRUCache[str, tuple[SampleFile, int]] = LRUCache(
    2 * MAX_BYTES, getsizeof=lambda entry: entry[1]
)


class SamplesRequest(WithDocument):
    """The file comes as an upload, or else is named by the `file_key` of an earlier reply."""

    file_key: str = ""
    burn_in: str = "0"
    done: int = Field(default=0, ge=0)


def _file(key: str) -> tuple[str, SampleFile | None]:
    for source in uploads():
        with naming_errors(source):
            text = decode(source.data).text
            key, made = hashlib.sha256(text.encode()).hexdigest(), SampleFile(text)
        with _lock:
            _files[key] = made, min(len(text), MAX_BYTES)
        return key, made
    with _lock:
        return key, _files[key][0] if key in _files else None


def _batch(request: SamplesRequest) -> dict[str, Any]:
    genes = request.document().tree.leaves
    key, file = _file(request.file_key)
    if file is None:
        return {"unknownFile": True}
    skipped = burn_in_count(request.burn_in.strip() or "0", file.count)
    trees: list[str] = []
    started, step = time.monotonic(), _LEAVES_AT_ONCE // len(genes) + 1
    while (at := skipped + request.done + len(trees)) < file.count:
        trees += file.topologies(genes, at, min(at + step, file.count))
        if time.monotonic() - started > _BATCH_SECONDS:
            break
    return {
        "key": key,
        "trees": trees,
        "skipped": skipped,
        "total": file.count - skipped,
        "notices": file.notices,
    }


ROUTES = {"samples": Route(SamplesRequest, _batch, heavy=True)}
