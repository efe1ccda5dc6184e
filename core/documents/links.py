"""A document or a lesson packed into a URL's fragment, which browsers never send to a server."""

import base64
import json
import zlib

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.saved import read_saved, write_saved
from fitchlab.core.readers.decoding import decode

PREFIX = "#document="
LESSON_PREFIX = "#lesson="
# Browsers take far more, but mail and chat programs cut long links off.
MAX_LINK_CHARACTERS = 32_000
MAX_UNPACKED_BYTES = 10_000_000


def write_link(document: Document) -> str | None:
    """The fragment, or None if the document is too large for a link."""
    content = json.loads(write_saved(document))
    return _packed(PREFIX, json.dumps(content, ensure_ascii=False, separators=(",", ":")))


def write_lesson_link(text: str) -> str | None:
    return _packed(LESSON_PREFIX, text)


def _packed(prefix: str, text: str) -> str | None:
    data = text.encode()
    if len(data) > MAX_UNPACKED_BYTES:
        return None
    packed = base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")
    return prefix + packed if len(packed) <= MAX_LINK_CHARACTERS else None


def read_link(fragment: str) -> Document:
    return read_saved(_unpacked(fragment.removeprefix(PREFIX)))


def read_lesson_link(fragment: str) -> str:
    return _unpacked(fragment.removeprefix(LESSON_PREFIX))


def _unpacked(content: str) -> str:
    damaged = FitchLabError("The link is damaged or cut off. Ask for it again, or for the file.")
    unpacker = zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(content + "==")
        data = unpacker.decompress(packed, MAX_UNPACKED_BYTES + 1)
    except (ValueError, zlib.error) as error:
        raise damaged from error
    if len(data) > MAX_UNPACKED_BYTES:
        raise FitchLabError(
            f"The link unpacks to more than {MAX_UNPACKED_BYTES // 10**6} MB, so it was not opened."
        )
    if not unpacker.eof:
        raise damaged
    return decode(data).text
