"""The traces of samplers such as RevBayes: a row for each sample, and a column of trees."""

import re
from collections.abc import Iterator
from itertools import islice

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.readers import newick
from fitchlab.core.readers.decoding import place
from fitchlab.core.readers.running_chains import CUT_OFF, is_cut_off

_TRACE = re.compile(
    r"\s*(?:#.*\n)*+(?:Iteration|state|Gen|Generation|Sample|cycle)\t.*\n(?=\s*\d+\t)",
    re.IGNORECASE,
)
TREE_CELL = re.compile(r"\t((?:\[&[RU]\] ?)?\([^\t\n]*)")
_LINE = re.compile(r"^[ \t]*+[^\s#].*", re.MULTILINE)


def is_trace(text: str) -> bool:
    return bool(_TRACE.match(text))


def trees(text: str, notices: list[str]) -> Iterator[newick.Range]:
    """Where each whole tree stands. Adds to `notices` as it goes."""
    end = len(text.rstrip())
    for line in islice(_LINE.finditer(text), 1, None):
        cells = list(TREE_CELL.finditer(text, *line.span()))
        cells = [cell for cell in cells if "," in cell[1]] or cells
        if line.end() >= end and (not cells or is_cut_off(cells[0][1])):
            notices.append(CUT_OFF)
        elif not cells:
            raise FitchLabError(
                f"At {place(text, line.start())}: This row of the trace has no tree. RevBayes "
                "usually writes the trees to a file of their own, ending in .trees."
            )
        else:
            if len(cells) > 1:
                notices.append("The trace has several columns of trees; the first was read.")
            yield cells[0].span(1)
