"""Blocks from a list of xenolog pairs, the symmetrized Fitch graph."""

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, quoted
from fitchlab.core.readers.grids import Row
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.tables import Entries, Entry, is_comment


def xenolog_entries(rows: list[Row], matcher: Matcher) -> Entries:
    """The graph must be complete multipartite; its parts are the blocks.

    A leaf that is in no pair stays unassigned.
    """
    partners: dict[str, set[str]] = {}
    unknown: dict[str, Entry] = {}
    for row in rows:
        if is_comment(row, matcher):
            continue
        where = f"Line {row.line}"
        cells = [cell for cell in row.cells if cell.strip()][:2]
        genes = [matcher.leaf(cell, where) for cell in cells]
        if any(genes) and len(cells) == 1:
            raise FitchLabError(
                f"{where}: A pair needs two genes, but {quoted(cells[0])} is alone."
            )
        if len(genes) == 2 and genes[0] and genes[1]:
            if genes[0] == genes[1]:
                raise FitchLabError(f"{where}: {quoted(genes[0])} cannot be its own xenolog.")
            partners.setdefault(genes[0], set()).add(genes[1])
            partners.setdefault(genes[1], set()).add(genes[0])
        elif partners or any(genes):
            missing = [cell for cell, gene in zip(cells, genes, strict=True) if not gene]
            unknown.update((cell, Entry(where, cell, "")) for cell in missing)

    entries = []
    placed: set[str] = set()
    for number, (gene, xenologs) in enumerate(partners.items()):
        if gene in placed:
            continue
        for other in partners:
            if other not in xenologs:
                _require_same_xenologs(partners, gene, other)
                placed.add(other)
                entries.append(Entry("The pairs", other, number))
    pairs = sum(map(len, partners.values())) // 2
    return Entries([*entries, *unknown.values()], [f"Read {counted(pairs, 'xenolog pair')}."])


def _require_same_xenologs(partners: dict[str, set[str]], one: str, other: str) -> None:
    if differing := partners[one] ^ partners[other]:
        third = min(differing)
        paired, apart = (one, other) if third in partners[one] else (other, one)
        raise FitchLabError(
            f"These pairs are not complete multipartite, so no blocks give them: {quoted(paired)} "
            f"and {quoted(third)} are xenologs, yet {quoted(apart)} is paired with neither, which "
            "would put it in the block of both."
        )
