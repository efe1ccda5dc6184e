"""An iTOL annotation file as columns: its marks, placed on the leaves of a tree."""

from functools import cached_property

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.readers.colours import coloured_column
from fitchlab.core.readers.columns import most_columns
from fitchlab.core.readers.itol import Annotation, itol_marks
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.tables import Assignment, Entries
from fitchlab.core.trees.tree import Span

_CONTAINS = "CONTAINS=="
_MOST_BARS = 20


def itol_entries(text: str, kind: str, matcher: Matcher, wish: str | None) -> Entries:
    """An entry for each leaf that has a value, and for each name that the tree lacks."""
    tree, nodes = matcher.tree, _Nodes(matcher)
    marks = [m for m in itol_marks(text, kind) if m.node[:1] != "#" or matcher.exact(m.node)]
    if not marks:
        raise FitchLabError(f"This iTOL file ({kind}) has nothing after “DATA”.")
    nodes.learn([name for mark in marks for name in (mark.node, mark.last) if name])
    placed: dict[str, list[tuple[Span, Annotation]]] = {}
    missing: dict[str, Assignment] = {}
    inner: dict[str, None] = {}
    for mark in marks:
        where = f"Line {mark.line}"
        spans = nodes.spans(mark.node, where)
        ends = nodes.spans(mark.last, where) if mark.last else spans
        if not (spans and ends):
            name = mark.last if spans and mark.last else mark.node
            missing[name] = Assignment(where, name, "")
            continue
        if mark.last and mark.last != mark.node:
            spans = [(min(spans + ends)[0], max(last for _, last in spans + ends))]
        for span in spans:
            if span[0] < span[1] and not mark.covers_clade:
                inner[mark.node] = None
            elif mark.value:
                placed.setdefault(mark.column, []).append((span, mark))
    notices = [f"Read an iTOL file of the type {kind}.", *matcher.notices(nodes.used)]
    if inner:
        notices.append(
            f"Left out what is said of {counted(len(inner), 'inner vertex', 'inner vertices')} "
            f"and not of the leaves below: {listing(list(inner))}."
        )
    if not placed:
        if missing and not nodes.used:
            return Entries(list(missing.values()))
        raise FitchLabError(f"This iTOL file ({kind}) gives no leaf of the tree a value.")
    titles = list(placed)[: most_columns(len(tree.leaves))]
    if len(titles) < len(placed):
        notices.append(f"Kept {len(titles):,} of the file’s {len(placed):,} columns.")
    chosen = _chosen(titles, wish)
    is_strict = kind == "DATASET_COLORSTRIP"
    columns = {t: _column(t, placed[t], tree.leaves, is_strict, notices) for t in titles}
    if chosen and len(titles) > 1:
        notices.append(f"The blocks come from {quoted(chosen)}.")
    cells = {title: column.cells() for title, column in columns.items()}
    entries = [
        Assignment("The file", leaf, cells[chosen][rank] if chosen else "")
        for rank, leaf in enumerate(tree.leaves)
        if any(values[rank] for values in cells.values())
    ]
    choices = tuple(titles) if len(titles) > 1 else ()
    return Entries(
        [*entries, *missing.values()], notices, choices, chosen, made=tuple(columns.values())
    )


def _chosen(titles: list[str], wish: str | None) -> str:
    """Ranges are the only part of TREE_COLORS that has names."""
    if wish is None:
        return titles[0] if len(titles) == 1 else "Range" if "Range" in titles else ""
    for title in titles:
        if title.lower() == wish.strip().lower():
            return title
    names = listing([quoted(title) for title in titles], 12)
    raise FitchLabError(f"The file has no column {quoted(wish)}; it has {names}.")


def _column(
    title: str,
    placed: list[tuple[Span, Annotation]],
    leaves: tuple[str, ...],
    is_strict: bool,
    notices: list[str],
) -> Column:
    """The smallest clade decides, so the largest is painted first."""
    own: dict[Span, Annotation] = {}
    disputed: dict[Span, None] = {}
    for span, mark in placed:
        first = own.setdefault(span, mark)
        if first.value != mark.value:
            if is_strict:
                raise FitchLabError(
                    f"Line {mark.line}: {quoted(mark.node)} is given two blocks, "
                    f"{quoted(first.value)} (line {first.line}) and {quoted(mark.value)}."
                )
            disputed[span] = None
    cells: list[tuple[str, str | None]] = [("", None)] * len(leaves)
    overlaps = False
    for (start, last), mark in sorted(own.items(), key=lambda item: item[0][0] - item[0][1]):
        overlaps |= bool({cells[start][0], cells[last][0]} - {"", mark.value})
        cell = ("", None) if (start, last) in disputed else (mark.value, mark.colour)
        cells[start : last + 1] = [cell] * (last + 1 - start)
    column = coloured_column(title, cells)
    if overlaps:
        notices.append(f"Where clades overlap in {quoted(title)}, the smaller one counts.")
    if disputed:
        names = listing([own[span].node for span in disputed])
        notices.append(f"Given different values in {quoted(title)}, and so left without: {names}.")
    if mixed := sorted({value for value, colour in cells if colour} - set(column.colours)):
        notices.append(f"Given several colours, of which none is kept: {listing(mixed)}.")
    return column


class _Nodes:
    """iTOL names a leaf, an inner label, the lca of two as `a|b`, or all that hold a text."""

    def __init__(self, matcher: Matcher) -> None:
        self.matcher, self.tree = matcher, matcher.tree
        self.used: dict[str, None] = {}

    @cached_property
    def _labelled(self) -> dict[str, list[int]]:
        vertices: dict[str, list[int]] = {}
        for vertex, label in self.tree.labels.items():
            vertices.setdefault(label, []).append(vertex)
        return vertices

    def learn(self, nodes: list[str]) -> None:
        names: list[str] = []
        for node in dict.fromkeys(nodes):
            pairs = [pair for pair in _halves(node) if all(map(self._may_fit, pair))]
            is_whole = self.matcher.candidates(node) or (
                self.matcher.fitting(node)
                and not any(all(map(self.matcher.candidates, pair)) for pair in pairs)
            )
            names += [node] if is_whole or not pairs else pairs[0]
        self.matcher.learn([name for name in names if name not in self._labelled])

    def _may_fit(self, name: str) -> bool:
        return name in self._labelled or bool(self.matcher.fitting(name))

    def spans(self, node: str, where: str) -> list[Span]:
        if span := self._span(node, where):
            return [span]
        if node.startswith(_CONTAINS):
            part = node.removeprefix(_CONTAINS)
            return [(rank, rank) for rank, leaf in enumerate(self.tree.leaves) if part in leaf]
        for one, other in _halves(node):
            if (left := self._span(one, where)) and (right := self._span(other, where)):
                both = (min(left[0], right[0]), max(left[1], right[1]))
                return [self.tree.span(self.tree.span_lca(both))]
        return []

    def _span(self, name: str, where: str) -> Span | None:
        if name in self._labelled and not self.matcher.exact(name):
            if len(self._labelled[name]) > 1:
                raise FitchLabError(
                    f"{where}: Several inner vertices are labelled {quoted(name)}. Name the one "
                    "that is meant by two of its leaves, as in “a|b”."
                )
            return self.tree.span(self._labelled[name][0])
        if leaf := self.matcher.leaf(name, where):
            self.used[name] = None
            return self.tree.rank[leaf], self.tree.rank[leaf]
        return None


def _halves(node: str) -> list[tuple[str, str]]:
    """Names may hold bars themselves."""
    bars = [at for at, character in enumerate(node) if character == "|"] if "|" in node else []
    return [(node[:at], node[at + 1 :]) for at in bars[:_MOST_BARS]]
