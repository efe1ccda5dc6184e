"""From a file's bytes to text: the one place that unpacks and decodes, within the size limit."""

import codecs
import gzip
import io
import os
import re
import zlib
from dataclasses import dataclass
from functools import partial
from itertools import islice

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_BYTES, MAX_ITEMS, MAX_SAVED_BYTES
from fitchlab.core.basics.phrases import quoted

_PIECE = 1 << 16

FilePath = str | os.PathLike[str]

# UTF-32 first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
SAVED_MARK = re.compile(r'"format"\s*:\s*"fitchlab"')
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([\w.-]+)")
_CODE_FENCE = re.compile(r"\s*```\w*(?=\n)")  # text copied from a chat or a web page
_ZIP = b"PK\x03\x04"
_NOT_TEXT = {
    b"\xd0\xcf\x11\xe0": "an old Excel or Word file. Save it as .xlsx or as text",
    b"%PDF": "a PDF. Open the tree file that the picture was made from",
    b"\x89PNG": "a picture. Open the tree file that it was made from",
    b"\xff\xd8\xff": "a picture. Open the tree file that it was made from",
    b"{\\rtf": "rich text. Save it as plain text",
    b"BZh91AY": "packed with bzip2. Unpack it, or use gzip",
    b"\xfd7zXZ": "packed with xz. Unpack it, or use gzip",
}


@dataclass(frozen=True)
class Decoded:
    text: str
    notices: tuple[str, ...] = ()


Content = Decoded | bytes  # a text, or a workbook


def too_many_bytes(most: int = MAX_BYTES) -> FitchLabError:
    return FitchLabError(
        f"The file is too large: FitchLab reads up to {most // 10**6} MB, after unpacking."
    )


def too_many(items: str) -> FitchLabError:
    return FitchLabError(f"The file is too large: FitchLab reads up to {MAX_ITEMS:,} {items}.")


def file_bytes(path: FilePath) -> bytes:
    try:
        with open(path, "rb") as file:
            # To ask for the most at once would reserve that much memory, for any file.
            pieces = iter(partial(file.read, _PIECE), b"")
            return b"".join(islice(pieces, MAX_SAVED_BYTES // _PIECE + 1))
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise FitchLabError(f"Cannot read {os.fspath(path)}: {cause}.") from error


def _unpacked(data: bytes) -> bytes:
    if len(data) <= MAX_BYTES and data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise FitchLabError("The gzip file is damaged or cut off.") from error
        if len(data) > MAX_BYTES:
            raise too_many_bytes()
    _check_size(data)
    return data


def _check_size(data: bytes | str) -> None:
    head = data[:100] if isinstance(data, str) else data[:100].decode("latin-1")
    most = MAX_SAVED_BYTES if SAVED_MARK.search(head) else MAX_BYTES
    if len(data) > most:
        raise too_many_bytes(most)


def content_of(data: bytes | str | Decoded) -> Content:
    """A workbook's bytes, or else the text, with "\\n" for every line end."""
    if isinstance(data, Decoded):
        return data
    if isinstance(data, str):
        _check_size(data)
        return _cleaned(Decoded(data))
    data = _unpacked(data)
    return data if data.startswith(_ZIP) else _cleaned(_decoded(data))


def decode(data: bytes | str | Decoded) -> Decoded:
    """Like `content_of`, where only a text will do."""
    content = content_of(data)
    if isinstance(content, bytes):
        raise FitchLabError(
            "This file is a zip archive or a workbook. Unpack it, or open it as the table of "
            "blocks."
        )
    return content


def _cleaned(found: Decoded) -> Decoded:
    text = found.text.replace("\ufeff", "").rstrip("\x00\x1a")
    if "\x00" in text:
        raise FitchLabError("This is not a text file: it holds binary data.")
    if not text or text.isspace():
        raise FitchLabError("The file is empty.")
    if "\r" in text:  # far quicker to find than a pair
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if fence := _CODE_FENCE.match(text):
        text = text[fence.end() :].rstrip().removesuffix("```")
    return Decoded(text, found.notices)


def _decoded(data: bytes) -> Decoded:
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise FitchLabError(f"This file is {what}.")
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if wide := marked or _unmarked_utf16(data[:2000]):
        try:
            return Decoded(data.decode(wide))
        except UnicodeError as error:
            raise FitchLabError(f"The file is damaged or cut off {wide.upper()} text.") from error
    try:
        return Decoded(data.decode("utf-8"))
    except UnicodeDecodeError as error:
        first_odd_byte = error.start
    if declared := _DECLARED.match(data):
        try:
            return Decoded(data.decode(declared[1].decode()))
        except (LookupError, ValueError):
            pass  # The declaration is wrong, so the file is like any other of unknown encoding.
    text = data.decode("utf-8", errors="replace")
    damaged = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", errors="ignore")) - damaged >= damaged:
        at = place(text, text.index("\ufffd"))
        return Decoded(text, (f"The file is UTF-8 but for a stray byte at {at}, shown as \ufffd.",))
    # No bytes tell one code page from another. Show the user what the commonest one gives.
    text = data.decode("cp1252", errors="replace")
    sample = text[max(first_odd_byte - 10, 0) : first_odd_byte + 10]
    notice = (
        f"The file is not UTF-8, so it was read as Windows-1252, which gives {quoted(sample)}. "
        "If that looks wrong, save it as UTF-8."
    )
    return Decoded(text, (notice,))


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 8 and min(even, odd) <= max(even, odd) // 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def place(text: str, offset: int) -> str:
    line = text.count("\n", 0, offset) + 1
    column = offset - text.rfind("\n", 0, offset)
    return f"line {line}, column {column}"
