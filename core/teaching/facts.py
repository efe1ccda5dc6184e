"""Statements about the screen that the engine can check, such as `edge b b2 essential`."""

import shlex
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, combinations
from math import comb

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.documents.document import Document
from fitchlab.core.theory.verdicts import Status, Verdict
from fitchlab.core.trees.tree import Tree

MODES = ("paint", "cut", "edit", "ask")
_GRAPHS = ("arcs", "nesting", "matrix", "genes")
_MOST_COMPARED = 100_000


@dataclass(frozen=True)
class StudentState:
    """What a student has in front of them. An arc is given by its blocks' names."""

    document: Document
    mode: str = "paint"
    edge: int | None = None
    arc: tuple[str, ...] | None = None
    start: Document | None = None  # what the step began with
    vertex: int | None = None
    witness: bool | None = None  # whether the scenario shown has the selected edge or arc
    graph: str | None = None


Words = Sequence[str]


@dataclass(frozen=True)
class _Form:
    """`pattern` names what each word must be. A last `GENE…` stands for one or more genes."""

    pattern: str
    holds: Callable[[StudentState, Words], bool]


def _edge(student: StudentState, genes: Words) -> int:
    return student.document.drawn.edge_above(*genes)


def _arc_is(student: StudentState, words: Words) -> bool:
    source, target = map(student.document.partition.index, words[:2])
    return student.document.analysis.pairs.verdict(source, target) == words[2]


def _are_in(student: StudentState, words: Words) -> bool:
    document = student.document
    ranks = [document.tree.rank_of(gene) for gene in words[1:]]
    return bool((document.partition.of_leaf[ranks] == document.partition.index(words[0])).all())


def _is_clade(student: StudentState, genes: Words) -> bool:
    first, last = student.document.drawn.span(_edge(student, genes))
    return last - first + 1 == len(set(genes))


def _is_selected_vertex(student: StudentState, genes: Words) -> bool:
    tree = student.document.drawn
    ranks = [tree.rank_of(gene) for gene in genes]
    return student.vertex == tree.span_lca((min(ranks), max(ranks)))


def _is_cut(student: StudentState, genes: Words) -> bool:
    document, edge = student.document, _edge(student, genes)
    if document.work.scenario:
        return document.drawn.span(edge) in document.work.scenario
    return edge in document.claimants


def _has_moved(student: StudentState, words: Words) -> bool:
    """Whether the blocks are those of the start, and so is the tree without that many genes."""
    now, start = student.document, student.start or student.document
    if sorted(now.tree.leaves) != sorted(start.tree.leaves):
        return False
    if now.partition.as_mapping(now.tree) != start.partition.as_mapping(start.tree):
        return False
    bit = {gene: 1 << rank for gene, rank in start.tree.rank.items()}
    one, other = (_clades(each.drawn, bit) for each in (start, now))
    return any(
        {clade & ~left_out for clade in one} == {clade & ~left_out for clade in other}
        for left_out in map(sum, combinations(bit.values(), min(int(words[0]), len(bit))))
    )


def _clades(tree: Tree, bit: dict[str, int]) -> set[int]:
    """Each as the sum of its genes' bits, the empty one too."""
    sums = [0, *accumulate(bit[gene] for gene in tree.leaves)]
    return {0, *(sums[last + 1] - sums[first] for first, last in tree.spans(range(tree.size)))}


_FORMS = {
    "status": _Form("STATUS", lambda m, w: m.document.analysis.status == w[0]),
    "edge": _Form(
        "GENE… CLASS", lambda m, w: m.document.analysis.edge_verdict(_edge(m, w[:-1])) == w[-1]
    ),
    "arc": _Form("BLOCK BLOCK CLASS", _arc_is),
    "blocks": _Form("NUMBER", lambda m, w: len(m.document.partition) == int(w[0])),
    "unassigned": _Form("NUMBER", lambda m, w: (m.document.block_ids < 0).sum() == int(w[0])),
    "scenarios": _Form("NUMBER", lambda m, w: m.document.analysis.count == int(w[0])),
    "in": _Form("BLOCK GENE…", _are_in),
    "clade": _Form("GENE…", _is_clade),
    "moved": _Form("NUMBER", _has_moved),
    "cut": _Form("GENE…", _is_cut),
    "pinned": _Form("GENE…", lambda m, w: _edge(m, w) in m.document.pins),
    "mode": _Form("MODE", lambda m, w: m.mode == w[0]),
    "refinements": _Form(
        "YES/NO", lambda m, w: m.document.work.options.refinements == (w[0] == "yes")
    ),
    "selected-edge": _Form("GENE…", lambda m, w: m.edge == _edge(m, w)),
    "selected-arc": _Form("BLOCK BLOCK", lambda m, w: m.arc == tuple(w)),
    "selected-vertex": _Form("GENE…", _is_selected_vertex),
    "witness": _Form("WITH/WITHOUT", lambda m, w: m.witness is (w[0] == "with")),
    "graph": _Form("FORM", lambda m, w: m.graph == w[0]),
}
_CHOICES: dict[str, Sequence[str]] = {
    "STATUS": list(Status),
    "CLASS": list(Verdict),
    "MODE": MODES,
    "YES/NO": ("yes", "no"),
    "WITH/WITHOUT": ("with", "without"),
    "FORM": _GRAPHS,
}


@dataclass(frozen=True)
class Fact:
    kind: str
    words: tuple[str, ...]

    def holds(self, student: StudentState) -> bool:
        try:
            return bool(_FORMS[self.kind].holds(student, self.words))
        except FitchLabError:  # no scenario, or the edge or block is gone
            return False


def split_words(text: str) -> list[str]:
    """At spaces, except inside double quotes."""
    lexer = shlex.shlex(text, posix=True)
    lexer.quotes, lexer.escape, lexer.commenters, lexer.whitespace_split = '"', "", "", True
    try:
        return list(lexer)
    except ValueError as error:
        raise FitchLabError("A quote is never closed.") from error


def parse_fact(text: str, tree: Tree) -> Fact:
    kind, *words = split_words(text) or [""]
    kind = kind.lower()
    if kind not in _FORMS:
        raise FitchLabError(f"A goal starts with one of: {', '.join(_FORMS)}; not {quoted(kind)}.")
    pattern = _FORMS[kind].pattern.split()
    if "GENE…" in pattern:
        at = pattern.index("GENE…")
        pattern[at : at + 1] = ["GENE"] * max(len(words) - len(pattern) + 1, 1)
    if len(pattern) != len(words):
        raise FitchLabError(f"Write this goal as “{kind} {_FORMS[kind].pattern}”.")
    for at, (wanted, word) in enumerate(zip(pattern, words, strict=True)):
        if wanted == "GENE":
            tree.rank_of(word)
        elif wanted == "NUMBER" and not (word.isdecimal() and len(word) < 40):
            raise FitchLabError(f"{quoted(word)} is not a whole number.")
        elif wanted in _CHOICES:
            words[at] = one_of(word, _CHOICES[wanted])
    size = len(tree.leaves)
    if kind == "moved" and comb(size, min(int(words[0]), size)) * size > _MOST_COMPARED:
        raise FitchLabError(f"A tree of {size:,} genes is too large to check this goal on.")
    return Fact(kind, tuple(words))


def one_of(word: str, choices: Sequence[str]) -> str:
    if word.lower() not in choices:
        raise FitchLabError(f"{quoted(word)} should be one of: {', '.join(choices)}.")
    return word.lower()
