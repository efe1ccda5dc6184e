"""Blocks from a list of xenolog pairs, the symmetrized Fitch graph."""

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.readers.grids import Row
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.tables import Assignment, Entries, is_comment

_Partners = dict[str, set[str]]


def xenolog_entries(rows: list[Row], matcher: Matcher) -> Entries:
    """The graph must be complete multipartite; its parts are the blocks.

    A leaf that is in no pair stays unassigned.
    """
    partners, unknown = _pairs([row for row in rows if not is_comment(row, matcher)], matcher)
    entries = []
    placed: set[str] = set()
    for number, (gene, xenologs) in enumerate(partners.items()):
        if gene in placed:
            continue
        for other in partners:
            if other in xenologs:
                continue
            if partners[other] != xenologs:
                raise _not_multipartite(partners, gene, other, unknown)
            placed.add(other)
            entries.append(Assignment("The pairs", other, number))
    pairs = sum(map(len, partners.values())) // 2
    return Entries([*entries, *unknown], [f"Read {counted(pairs, 'xenolog pair')}."])


def _pairs(rows: list[Row], matcher: Matcher) -> tuple[_Partners, list[Assignment]]:
    """Each gene's xenologs, and the names that are no leaf, except those of a header."""
    partners: _Partners = {}
    unknown: dict[str, Assignment] = {}
    header: list[Assignment] = []
    for row in rows:
        where = f"Line {row.line}"
        cells = _pair_cells(row, matcher, where)
        genes = [matcher.leaf(cell, where) for cell in cells]
        if any(genes) and len(cells) == 1:
            raise FitchLabError(
                f"{where}: A pair needs two genes, but {quoted(cells[0])} is alone."
            )
        missing = [
            Assignment(where, c, "") for c, gene in zip(cells, genes, strict=True) if not gene
        ]
        if len(genes) == 2 and genes[0] and genes[1]:
            if genes[0] == genes[1]:
                raise FitchLabError(f"{where}: {quoted(genes[0])} cannot be its own xenolog.")
            partners.setdefault(genes[0], set()).add(genes[1])
            partners.setdefault(genes[1], set()).add(genes[0])
        elif any(genes) or partners or unknown or len(header) > 1:
            unknown.update((entry.gene, entry) for entry in missing)
        else:  # a title of one cell may stand above the header
            header = missing
    return partners, [*([] if partners else header), *unknown.values()]


def _pair_cells(row: Row, matcher: Matcher, where: str) -> list[str]:
    """Without the row number that R and pandas put first, or a score that follows."""
    cells = [cell for cell in row.cells if cell.strip()]
    if len(cells) > 2 and cells[0].strip().isdecimal() and not matcher.exact(cells[0]):
        del cells[0]
    if len(cells) > 2 and not cells[2].strip().isdecimal() and all(map(matcher.exact, cells[:3])):
        raise FitchLabError(
            f"{where}: A pair has two genes, but {quoted(cells[2])} is a third. Give each pair a "
            "line of its own."
        )
    return cells[:2]


def _not_multipartite(
    partners: _Partners, one: str, other: str, unknown: list[Assignment]
) -> FitchLabError:
    third = min(partners[one] ^ partners[other])
    paired, apart = (one, other) if third in partners[one] else (other, one)
    message = (
        f"These pairs are not complete multipartite, so no blocks give them: {quoted(paired)} "
        f"and {quoted(third)} are xenologs, yet {quoted(apart)} is paired with neither, which "
        "would put it in the block of both."
    )
    if unknown:
        names = listing([f"{quoted(each.gene)} ({each.where.lower()})" for each in unknown])
        message += f" Pairs were left out for {names}, which the tree lacks."
    return FitchLabError(message)
