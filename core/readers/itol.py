"""What the lines of an iTOL annotation file say, whichever tree they are for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_ITEMS
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.columns.cells import tidied
from fitchlab.core.readers.colours import web_colour
from fitchlab.core.readers.decoding import too_many
from fitchlab.core.readers.grids import numbered_lines

_START = re.compile(
    r"(?:\s*+#[^\n]*+)*+\s*+\"?(DATASET_[A-Z_]+|TREE_COLORS|LABELS|METADATA|POPUP_INFO|COLLAPSE"
    r"|PRUNE|SPACING)\"?[ \t,;]*\n"
)
_DATA = re.compile(r"^[ \t\"]*DATA[ \t,;\"]*$", re.MULTILINE)
_SEPARATOR = re.compile(r"^[ \t\"]*SEPARATOR[ \t,]+(\w+)", re.MULTILINE)
_SEPARATORS = {"TAB": "\t", "SPACE": " ", "COMMA": ","}
_TREE_COLOURS = {
    "range": "Range",
    "clade": "Clade colour",
    "branch": "Branch colour",
    "label": "Label colour",
    "label_background": "Label background",
}
# The cell of the first value, in the types whose values are named by FIELD_LABELS.
_FIELDS_FROM = {
    "DATASET_BINARY": 1,
    "DATASET_HEATMAP": 1,
    "DATASET_MULTIBAR": 1,
    "DATASET_EXTERNALSHAPE": 1,
    "DATASET_PIECHART": 3,
    "METADATA": 1,
}
# The cells of the label and of the colour, in the types that have one value a line.
_LABEL_AND_COLOUR = {
    "DATASET_COLORSTRIP": (2, 1),
    "DATASET_TEXT": (1, 3),
    "DATASET_SYMBOL": (6, 3),
    "DATASET_RANGE": (7, 2),
    "DATASET_STYLE": (None, 3),
    "DATASET_SIMPLEBAR": (1, None),
    "DATASET_GRADIENT": (1, None),
    "LABELS": (1, None),
}
_BINARY = {"1": "yes", "0": "no", "-1": ""}


@dataclass(frozen=True, slots=True)
class Annotation:
    """A value for a vertex, or for the leaves from `node` to `last`."""

    line: int
    node: str
    column: str
    value: str
    colour: str | None = None
    covers_clade: bool = False
    last: str | None = None


def itol_type(text: str) -> str | None:
    found = _START.match(text)
    return found[1] if found and (_DATA.search(text) or _SEPARATOR.search(text)) else None


def itol_marks(text: str, kind: str) -> list[Annotation]:
    if kind != "TREE_COLORS" and kind not in _FIELDS_FROM and kind not in _LABEL_AND_COLOUR:
        raise FitchLabError(
            f"This is an iTOL file of the type {kind}, which gives the leaves no value. Open a "
            "colour strip, TREE_COLORS, LABELS or a table."
        )
    data = _DATA.search(text)
    if not data:
        raise FitchLabError(f"This iTOL file ({kind}) has no line “DATA”. It may be cut off.")
    separator = _separator(text, data.start())
    first = text.count("\n", 0, data.start()) + 1
    lines = _cells(text, separator)
    settings: dict[str, list[str]] = {}
    marks: list[Annotation] = []
    legend: dict[str | None, str] = {}
    for number, cells in lines:
        if number < first:
            settings[cells[0]] = cells[1:]
            legend = _legend(settings) if cells[0].startswith("LEGEND_") else legend
        elif number > first:
            marks += _marks(number, cells, kind, settings, legend, separator)
        if len(marks) > MAX_ITEMS:
            raise too_many("values in an iTOL file")
    return marks


def _separator(text: str, stop: int) -> str:
    found = _SEPARATOR.search(text, 0, stop)
    if not found or found[1].upper() not in _SEPARATORS:
        raise FitchLabError(
            "This iTOL file needs a line “SEPARATOR TAB”, “SEPARATOR SPACE” or “SEPARATOR COMMA”."
        )
    return _SEPARATORS[found[1].upper()]


def _cells(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    between = re.compile(" +" if separator == " " else separator)
    for number, line in numbered_lines(text):
        cells: list[str] = []
        for cell in between.split(line.strip(" ")):
            if cells and cells[-1][:4].lower() in ("rgb(", "rgba") and _is_open(cells[-1]):
                cells[-1] += separator + cell
            else:
                cells.append(cell.strip())
        if any(cells):
            yield number, [c[1:-1] if len(c) > 1 and c[0] == c[-1] == '"' else c for c in cells]


def _is_open(colour: str) -> bool:
    return len(colour) < 30 and "(" in colour and ")" not in colour


def _legend(settings: dict[str, list[str]]) -> dict[str | None, str]:
    """Colour to label, where only one label has the colour."""
    colours = [web_colour(text) or text for text in settings.get("LEGEND_COLORS", [])]
    legend: dict[str | None, str] = {}
    for colour, label in zip(colours, settings.get("LEGEND_LABELS", []), strict=False):
        legend[colour] = tidied(label) if legend.get(colour, label) == label else ""
    return legend


def _marks(
    number: int,
    cells: list[str],
    kind: str,
    settings: dict[str, list[str]],
    legend: dict[str | None, str],
    separator: str,
) -> Iterator[Annotation]:
    def cell(index: int | None) -> str:
        return tidied(cells[index]) if index is not None and index < len(cells) else ""

    node, is_comment = cells[0], cells[0].startswith("#")
    if len(cells) == 1 and not is_comment:
        word = next(word for word, mark in _SEPARATORS.items() if mark == separator)
        if any(mark in node for mark in _SEPARATORS.values()):
            raise FitchLabError(
                f"Line {number}: The file says “SEPARATOR {word}”, but {quoted(node)} has none."
            )
    if kind in _FIELDS_FROM:
        colours = dict(enumerate(map(web_colour, settings.get("FIELD_COLORS", []))))
        if not any(settings.get("FIELD_LABELS", [])):
            raise FitchLabError(f"This iTOL file ({kind}) needs a line “FIELD_LABELS”.")
        for index, title in enumerate(settings["FIELD_LABELS"]):
            value = cell(_FIELDS_FROM[kind] + index)
            if kind == "DATASET_BINARY":
                value = _BINARY.get(value, value)
            elif kind == "DATASET_HEATMAP" and value == "X":
                value = ""
            if tidied(title):
                colour = colours.get(index) if value == "yes" else None
                yield Annotation(number, node, tidied(title), value, colour)
        return
    title = tidied(" ".join(settings.get("DATASET_LABEL", []))) or (
        "Label" if kind == "LABELS" else kind.removeprefix("DATASET_").capitalize()
    )
    covers = kind in ("DATASET_COLORSTRIP", "DATASET_TEXT", "DATASET_RANGE")
    if kind == "TREE_COLORS":
        if cell(1).lower() not in _TREE_COLOURS:
            if is_comment:
                return
            raise FitchLabError(f"Line {number}: TREE_COLORS has no type {quoted(cell(1))}.")
        title = _TREE_COLOURS[cell(1).lower()]
        covers = title in ("Range", "Clade colour")
        label_at, colour_at = 3 if title == "Range" else None, 2
    else:
        label_at, colour_at = _LABEL_AND_COLOUR[kind]  # type: ignore[assignment]
    if kind == "DATASET_STYLE":
        title, covers = f"{title}: {cell(1)}", cell(2) == "clade"
    label = cell(label_at)
    if separator == " " and label_at and kind in ("DATASET_COLORSTRIP", "TREE_COLORS", "LABELS"):
        label = tidied(" ".join(cells[label_at:]))
    colour = web_colour(cell(colour_at))
    written = colour or cell(colour_at)
    value = label if kind == "DATASET_TEXT" else label or legend.get(written) or written
    yield Annotation(
        number, node, title, value, colour, covers, cell(1) if kind == "DATASET_RANGE" else None
    )
