"""Splitting lineages, such as "d__Bacteria;p__Bacillota", into a column for each rank."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.columns.column import Column

_RANKS = {
    "d": "Domain",
    "k": "Kingdom",
    "p": "Phylum",
    "c": "Class",
    "o": "Order",
    "f": "Family",
    "g": "Genus",
    "s": "Species",
    "t": "Strain",
}
_RANK_NAMES = dict(enumerate(_RANKS.values()))
_LEVEL_OF_LETTER = {letter: level for level, letter in enumerate(_RANKS)} | {"sk": 0}
_SILVA_NAMES = dict(enumerate(_RANKS[letter] for letter in "dpcofgs"))
_LETTERED = re.compile(r"(?:^|[;|,])\s*(sk|[dkpcofgst])__([^;|]*?)(?=$|[;|]|,\s*\w__)", re.I | re.A)
_NUMBERED = re.compile(r"(?:^|[;|])\s*D_(\d\d?)__([^;|]*)")
# mothur and the RDP classifier append their confidence: Bacteria(100).
_CONFIDENCE = re.compile(r"(?<=\S)\(\d{1,3}(?:\.\d+)?\)$")
_MOST_LEVELS = 50
_SAMPLE = 500


def is_lineage(column: Column) -> bool:
    return _notation(column) is not None


def ranks(column: Column) -> tuple[Column, ...]:
    """From the highest rank down, without those that no gene has.

    Raises FitchLabError if the column holds no lineages.
    """
    notation = _notation(column)
    if notation is None:
        raise FitchLabError(
            f"{quoted(column.name)} holds no lineages. They look like “d__Bacteria;p__Bacillota” "
            "or “Bacteria; Bacillota”."
        )
    taxa: dict[int, list[str]] = {}
    for code, value in enumerate(column.values):
        if value not in column.unknown:
            for level, taxon in _taxa(value, notation).items():
                if level not in taxa:
                    taxa[level] = [""] * (len(column.values) + 1)
                taxa[level][code] = taxon
    names: Mapping[int, str] = {}
    if notation == "lettered":
        names = _RANK_NAMES
    elif notation == "numbered" and max(taxa) < len(_SILVA_NAMES):
        # In SILVA's longer lineages a level is not the same rank for every organism.
        names = _SILVA_NAMES
    return tuple(
        Column.of(
            names.get(level, f"{column.name} {level + 1}"),
            np.array(taxa[level], object)[column.of_leaf].tolist(),
        )
        for level in sorted(taxa)
    )


def _taxa(lineage: str, notation: str) -> dict[int, str]:
    """By level, without the empty ones."""
    if notation == "lettered":
        parts = [(_LEVEL_OF_LETTER[key.lower()], text) for key, text in _LETTERED.findall(lineage)]
    elif notation == "numbered":
        parts = [(int(key), text) for key, text in _NUMBERED.findall(lineage)]
    else:
        parts = list(enumerate(lineage.split(";", _MOST_LEVELS - 1)))
    return {level: taxon for level, text in parts if (taxon := _taxon(text))}


def _taxon(text: str) -> str:
    text = text.strip()
    return _CONFIDENCE.sub("", text) if text.endswith(")") else text


def _notation(column: Column) -> str | None:
    """The one in which at least half of the commonest values are written."""
    sample = [value for value in column.values[:_SAMPLE] if value not in column.unknown]
    for notation in ("lettered", "numbered"):
        depths = [len(_taxa(value, notation)) for value in sample]
        if max(depths, default=0) > 1 and 2 * sum(map(bool, depths)) >= len(sample):
            return notation
    paths = [path for value in sample if len(path := list(_taxa(value, "plain").values())) > 1]
    return "plain" if paths and 2 * len(paths) >= len(sample) and _is_hierarchy(paths) else None


def _is_hierarchy(paths: Sequence[list[str]]) -> bool:
    """Lists of keywords and sentences have semicolons too, but no few names that always lead."""
    tops = {path[0] for path in paths}
    seconds = {path[1] for path in paths if path[1] != path[0]}
    return (
        len(tops) <= max(4, len(paths) / 2)
        and all(top[0].isalpha() and not re.search("[:=]", top) for top in tops)
        and 4 * len(tops & seconds) <= len(tops)
    )
