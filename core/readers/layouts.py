"""Choosing among the ways to split a file into rows, by the leaves that each way finds."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from fitchlab.core.readers.gene_cells import gene_cells
from fitchlab.core.readers.grids import Row, Splitting, text_splittings
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.skimming import lines_naming
from fitchlab.core.readers.tables import is_comment

_SAMPLE = 300  # rows
_Score = tuple[int, int, int]


@dataclass(frozen=True)
class TableLayout:
    """If no line of a long text names a leaf, `rows` has only the first, and `is_cut` is set."""

    index: int
    rows: list[Row]
    is_cut: bool = False


def best_layout(
    ways: Sequence[Splitting], matcher: Matcher, pairs: bool, text: str = ""
) -> TableLayout:
    """The way that finds the most genes in the first rows.

    A table of a whole genome may have none there. Then the lines that may hold one are added.
    """
    samples = [list(islice(way.rows(), _SAMPLE)) for way in ways]
    delimiters = "".join(
        way.delimiter
        for way, sample in zip(ways, samples, strict=True)
        if way.delimiter in ("\t", ",", ";")
        and 2 * sum(len(row.cells) > 1 for row in sample) > len(sample)
    )
    is_long = any(len(sample) == _SAMPLE for sample in samples)

    def scored() -> list[_Score]:
        # Split at its spaces, “Homo erectus,A” would give a part of the leaf Homo_sapiens.
        return [
            _score(rows, matcher, pairs, not delimiters or way.delimiter in (":", *delimiters))
            for way, rows in zip(ways, samples, strict=True)
        ]

    scores = scored()
    if is_long and not any(max(scores)):
        if text:
            later = "\n".join(lines_naming(text, matcher.keys, delimiters))
            for sample, way in zip(samples, text_splittings(later, like=text), strict=True):
                last = sample[-1].line if sample else 0
                known = {tuple(row.cells) for row in sample}
                sample += [
                    Row(last + row.line, row.cells, row.label)
                    for row in way.rows()
                    if tuple(row.cells) not in known
                ]
        else:
            samples = [list(way.rows()) for way in ways]
        scores = scored()
        if text and not any(max(scores)):
            return TableLayout(0, samples[0][:_SAMPLE], is_cut=True)
    best = scores.index(max(scores))
    rows = list(ways[best].rows())
    if any(scores[best]):
        learn_names(rows, matcher, pairs)
    return TableLayout(best, rows)


def learn_names(rows: list[Row], matcher: Matcher, pairs: bool = False) -> None:
    """Let the matcher see which names the rows give as genes."""
    matcher.learn([])
    content = [row for row in rows if not is_comment(row, matcher)]
    likely = matcher.likely(content)
    if pairs:
        names = [cell for row in likely for cell in row.cells[:2]]
    else:
        names = gene_cells(content, likely, matcher)
    matcher.learn(names, among=len(content))


def _score(rows: list[Row], matcher: Matcher, pairs: bool, may_guess: bool) -> _Score:
    """The genes named in full, those with something beside them, and the genes named in part."""
    matcher.learn([])
    if may_guess:
        learn_names(rows, matcher, pairs)
    found, accompanied = set(), set()
    for row in matcher.likely(rows):
        whole = (cell for cell in row.cells if cell not in matcher.by_part)
        genes = {leaves[0] for cell in whole if (leaves := matcher.candidates(cell))}
        found |= genes
        if row.label or len(row.cells) > 1:
            accompanied |= genes
    parts = len(matcher.by_part)
    matcher.learn([])
    return len(found), len(accompanied), parts
