"""Finding the few lines of a large text that may name a leaf, without splitting it into rows."""

from collections import Counter
from collections.abc import Iterator, Sequence

from fitchlab.core.readers.grids import chunks
from fitchlab.core.readers.names import squeezed

# One is too few: g1.1 looks like g11 here, and a name may come first in another column.
_LINES_A_NAME = 50


def lines_naming(text: str, keys: frozenset[bytes], delimiters: str) -> Iterator[str]:
    """The first lines with each of the `squeezed` names. Without delimiters, spaces part cells."""
    wanted, seen = set(keys), Counter[bytes]()
    for chunk in chunks(text):
        for separators, version in _versions(chunk, delimiters):
            short = squeezed(version, separators)
            if found := wanted.intersection(short.split()):
                for line, cells in zip(chunk.split("\n"), short.split(b"\n"), strict=True):
                    if named := found.intersection(cells.split()):
                        seen.update(named)
                        frequent = {name for name in named if seen[name] >= _LINES_A_NAME}
                        found -= frequent
                        wanted -= frequent
                        yield line


def _versions(chunk: str, delimiters: str) -> Sequence[tuple[str, str]]:
    """Separators and a text with the same lines, for each way in which cells may be set apart."""
    versions = [(delimiter, chunk) for delimiter in delimiters]
    if not delimiters:
        versions = [(" \t", chunk)] + [(mark, chunk) for mark in ":|" if mark in chunk]
        if "  " in chunk:
            versions.append(("\t", chunk.replace("  ", "\t")))
    if '"' in chunk:
        in_quotes = "".join(chunk.split('"')[1::2])
        if any(delimiter in in_quotes for delimiter in delimiters or " "):
            versions.append(('"', chunk))
    return versions
