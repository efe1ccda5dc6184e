"""The forms in which a gene's name survives other programs: without punctuation, or in part."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache

_PUNCTUATION = re.compile(r"[\W_]+")
_WIDE_PUNCTUATION = re.compile(r"[^\w\x00-\x7f]")
_MOST_WORDS = 40
_AS_WORDS = bytes(c if chr(c).isalnum() or chr(c) == "\n" else 32 for c in range(256)).lower()


def words_of(name: str) -> str:
    """`AB1|Alpha|x` and `ab1_alpha_x` both give `ab1 alpha x`."""
    return _PUNCTUATION.sub(" ", unicodedata.normalize("NFC", name).casefold()).strip()


def words_of_each(names: Sequence[str]) -> list[bytes]:
    """`words_of` for many names, encoded. Those in ASCII take a few passes over all at once."""
    text = "\n".join(names)
    if not text.isascii() or text.count("\n") != len(names) - 1:
        return [words_of(name).encode(errors="replace") for name in names]
    words = text.encode().translate(_AS_WORDS)
    while b"  " in words:
        words = words.replace(b"  ", b" ")
    return list(map(bytes.strip, words.split(b"\n")))


def can_be_part(words: str) -> bool:
    """Letters, versions, counts and years are part of too many names to stand for one."""
    if not any(map(str.isalpha, words)):
        return len(words) - words.count(" ") >= 5
    return len(words) >= 3 or any(map(str.isdigit, words))


def is_identifier(words: str) -> bool:
    """Like an accession, it is hardly part of a name by chance."""
    return len(words) >= 6 and any(map(str.isdigit, words))


def forms(name: str) -> Iterator[str]:
    """The words of the name, and of each first or last part that can stand for it."""
    whole = words_of(name)
    yield whole
    words = whole.split()
    for size in range(1, min(len(words), _MOST_WORDS)):
        yield from filter(can_be_part, (" ".join(words[:size]), " ".join(words[-size:])))


def squeezed(text: str, separators: str = "") -> bytes:
    """Only letters, digits and line ends, with a space for each separator.

    Names that may match are equal in this form, and a whole file gets it in one quick pass.
    """
    if not text.isascii():
        text = _WIDE_PUNCTUATION.sub("", unicodedata.normalize("NFC", text).casefold())
    return text.encode(errors="replace").translate(*_translation(separators))


@cache
def _translation(separators: str) -> tuple[bytes, bytes]:
    table = bytes(32 if chr(code) in separators else code for code in range(256)).lower()
    kept = f"\n{separators}"
    return table, bytes(c for c in range(128) if not chr(c).isalnum() and chr(c) not in kept)
