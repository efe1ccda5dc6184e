"""What each sentence of an explanation claims, checked from the definitions alone.

Nothing here imports FitchLab. A vertex, like the edge above it, is the frozenset of its leaves.
Each check gets what the sentence names, asserts what it says, and returns the edges and
vertices that should be lit, or a list of such pairs if the sentence leaves a choice.
"""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations

from support import definitions


@cache
def vertices(tree):
    return (frozenset(definitions.leaves(tree)), *definitions.edges(tree))


def lca(tree, genes):
    return min((vertex for vertex in vertices(tree) if vertex >= set(genes)), key=len)


@cache
def parent(tree, vertex):
    return min((each for each in vertices(tree) if each > vertex), key=len)


@cache
def path(tree, one, other):
    return frozenset(edge for edge in definitions.edges(tree) if (one <= edge) != (other <= edge))


@cache
def edges_at(tree, vertex):
    return frozenset(e for e in definitions.edges(tree) if vertex in (e, parent(tree, e)))


@cache
def way_down(tree, one, other):
    return path(tree, lca(tree, one | other), lca(tree, other))


def leaf(gene):
    return frozenset([gene])


@cache
def scenarios_with_trees(tree, blocks, refinements):
    trees = definitions.refinements(tree) if refinements else [tree]
    return [(each, cut) for each in trees for cut in definitions.scenarios(each, dict(blocks))]


@dataclass
class Case:
    tree: tuple
    blocks: dict
    refinements: bool
    pins: dict

    @cached_property
    def scenarios(self):
        """Each scenario that counts, with the tree that it is on."""
        found = scenarios_with_trees(self.tree, tuple(self.blocks.items()), self.refinements)
        pins = {} if self.refinements else self.pins
        return [each for each in found if all((e in each[1]) == on for e, on in pins.items())]

    @cached_property
    def verdicts(self):
        """The class of each edge and each arc; empty if there is no scenario."""
        if not self.scenarios:
            return {}
        edges, arcs = definitions.verdicts(self.tree, self.blocks, [c for _, c in self.scenarios])
        return edges | arcs

    @cached_property
    def _genes(self):
        return {self.blocks[min(group)]: group for group in definitions.groups(self.blocks)}

    def genes(self, block):
        return self._genes[block]

    def split(self, a, b):
        return lca(self.tree, self.genes(a) | self.genes(b))

    def way(self, a, b, tree=None):
        """The edges from the split of two blocks down to the second."""
        return way_down(tree or self.tree, self.genes(a), self.genes(b))

    def edge_colours(self, edge):
        inside = {self.blocks[gene] for gene in self.blocks if gene in edge}
        return inside & {self.blocks[gene] for gene in self.blocks if gene not in edge}

    def colours(self, vertex, tree=None):
        if len(vertex) == 1:
            return {self.blocks[gene] for gene in vertex if gene in self.blocks}
        return set().union(*map(self.edge_colours, edges_at(tree or self.tree, vertex)))

    def blocks_joined_to(self, vertex):
        """The blocks that the scenarios leave connected to a vertex; None stands for no block."""

        def block(tree, cut):
            joined = (g for g in self.blocks if not path(tree, vertex, leaf(g)) & cut)
            return self.blocks.get(next(joined, None))

        return {block(*scenario) for scenario in self.scenarios}

    def path_within(self, block, x, y):
        assert self.blocks[x] == self.blocks[y] == block
        return path(self.tree, leaf(x), leaf(y))


_GENE = r"[a-z]\d*"
_VERTEX = rf"[Tt]he root|[Tt]he common ancestor of {_GENE} and {_GENE}|{_GENE}\b"
_EDGE = rf"[Tt]he edge leading to (?:{_VERTEX})"
# What a placeholder matches, by its name.
_PATTERNS = {
    **dict.fromkeys(("x", "y", "x2", "y2"), _GENE),
    **dict.fromkeys(("a", "b", "c", "upper", "lower"), "[A-Z]"),
    "vertex": _VERTEX,
    "split": _VERTEX,
    "edge": _EDGE,
    "edges": rf"{_EDGE}(?:(?:, | and ){_EDGE})+",
    "first_edges": rf"{_EDGE}(?:, {_EDGE})+",
    "more": r"\d+",
    "rest": ".+",
}
TEMPLATES = {}  # the wording: what it can be about, its pattern, its check


def says(subjects, wording, **fixed):
    """Register a check for a wording. A placeholder that is repeated must repeat its text."""
    seen = set()

    def placeholder(found):
        name, repeated = found[1], found[1] in seen
        seen.add(name)
        return f"(?P={name})" if repeated else f"(?P<{name}>{_PATTERNS[name]})"

    pattern = re.compile(re.sub(r"<(\w+)>", placeholder, re.escape(wording)))

    def register(check):
        TEMPLATES[wording] = (subjects.split(), pattern, check, fixed)
        return check

    return register


def _named(tree, placeholder, text):
    if placeholder.endswith("edges"):
        return {_named(tree, "edge", each) for each in re.findall(_EDGE, text)}
    if placeholder in ("vertex", "split", "edge"):
        return lca(tree, re.findall(rf"\b{_GENE}\b", text) or definitions.leaves(tree))
    return text


@dataclass
class Reader:
    """Reads texts about one case, and notes in `met` each wording that it comes across."""

    case: Case
    met: set

    def check(self, kind, subject, text):
        """Assert what the text claims, and return the edges and vertices that it should light."""
        matches = [
            (wording, found, check, fixed)
            for wording, (kinds, pattern, check, fixed) in TEMPLATES.items()
            if kind in kinds and (found := pattern.fullmatch(text))
        ]
        assert len(matches) == 1, f"not exactly one known wording: {text}"
        wording, found, check, fixed = matches[0]
        self.met.add(wording)
        named = {key: _named(self.case.tree, key, each) for key, each in found.groupdict().items()}
        if "rest" in named:
            named["rest"] = lambda kind, subject: self.check(kind, subject, found["rest"])
        return check(self.case, subject, **named, **fixed)


@says("edge pair genes", "There is no verdict while no scenario exists.")
def no_verdict(case, _):
    """This names no evidence, so the caller judges what is lit."""
    assert not case.scenarios


# Vertices


@says("vertex", "<x> is in no block, so it constrains nothing.")
def unassigned_leaf(case, vertex, x):
    assert vertex == leaf(x) and x not in case.blocks
    return set(), {vertex}


@says("vertex", "<x> is in block <a>, and has its colour.")
def assigned_leaf(case, vertex, x, a):
    assert vertex == leaf(x) and case.blocks[x] == a
    return set(), {vertex}


@says(
    "vertex",
    "<vertex> is uncoloured: no path between two genes of one block runs through it. "
    "The blocks do not say which of them it belongs with, if any.",
)
def uncoloured_vertex(case, asked, vertex):
    assert vertex == asked and not case.colours(vertex)
    if case.scenarios and case.blocks and not case.pins:
        assert case.blocks_joined_to(vertex) > {None}
    return set(), {vertex}


@says(
    "vertex",
    "<vertex> has the colour of block <a>, because the path from <x> to <y>, both in that block, "
    "runs through it.",
)
def coloured_vertex(case, asked, vertex, a, x, y):
    edges = case.path_within(a, x, y)
    assert vertex == asked and edges & edges_at(case.tree, vertex)
    assert case.colours(vertex) == {a}
    return edges, {vertex, leaf(x), leaf(y)}


# Collisions. In a list of collisions nothing is asked about, so the subject is None.

_TWO_PATHS = "The path from <x> to <y> (block <a>) and the path from <x2> to <y2> (block <b>)"


@says(
    "edge collision",
    f"{_TWO_PATHS} both take <edge>. "
    "Neither may contain a transfer, so nothing can part the two blocks.",
)
def paths_share_an_edge(case, asked, x, y, a, x2, y2, b, edge):
    one, other = case.path_within(a, x, y), case.path_within(b, x2, y2)
    assert a != b and asked in (edge, None) and edge in one & other
    assert not case.scenarios
    return one | other, {edge, *map(leaf, (x, y, x2, y2))}


@says(
    "vertex collision",
    f"{_TWO_PATHS} meet at <vertex>. "
    "Neither may contain a transfer, so no edge of the tree as drawn can part the two blocks.",
)
def paths_share_a_vertex(case, asked, x, y, a, x2, y2, b, vertex):
    one, other = case.path_within(a, x, y), case.path_within(b, x2, y2)
    assert a != b and asked in (vertex, None)
    assert one & edges_at(case.tree, vertex) and other & edges_at(case.tree, vertex)
    assert not Case(case.tree, case.blocks, False, {}).scenarios
    return one | other, {vertex, *map(leaf, (x, y, x2, y2))}


@says(
    "collision",
    "<edge> is pinned as a transfer, but it lies on the path from <x> to <y>, "
    "which are both in block <a>.",
)
def transfer_pinned_within_a_block(case, _, edge, x, y, a):
    edges = case.path_within(a, x, y)
    assert case.pins[edge] is True and edge in edges and not case.scenarios
    return edges, {edge, leaf(x), leaf(y)}


_JOINED = (
    "pinned as no transfer, which leaves nothing to part block <a> from block <b> "
    "on the path from <x> to <y>."
)


@says("collision", f"<edge> is {_JOINED}")
@says("collision", f"<edges> are {_JOINED}")
@says("collision", f"<first_edges> and <more> more are {_JOINED}")
def pins_join_two_blocks(case, _, a, b, x, y, edge=None, edges=None, first_edges=None, more=0):
    named, between = edges or first_edges or {edge}, path(case.tree, leaf(x), leaf(y))
    assert case.blocks[x] == a != b == case.blocks[y] and not case.scenarios
    uncoloured = {each for each in between if not case.edge_colours(each)}
    assert named <= uncoloured and len(named) + int(more) == len(uncoloured)
    assert all(case.pins[each] is False for each in uncoloured)
    return between, {min(named, key=vertices(case.tree).index), leaf(x), leaf(y)}


# Edges


@says(
    "edge",
    "This edge is never a transfer: it lies on the path from <x> to <y>, "
    "which are both in block <a>.",
)
def edge_within_a_block(case, edge, x, y, a):
    edges = case.path_within(a, x, y)
    assert case.verdicts[edge] == "forbidden" and edge in edges
    return edges, {leaf(x), leaf(y)}


@says("edge", "This edge may be a transfer or not: it leads only to genes in no block.")
def edge_to_unassigned_genes(case, edge):
    assert case.verdicts[edge] == "ambiguous" and edge.isdisjoint(case.blocks)
    return {edge}, set()


@says("edge", "You pinned this edge as a transfer.", on=True)
@says("edge", "You pinned this edge as no transfer.", on=False)
def pinned_edge(case, edge, on):
    assert case.pins[edge] is on and not case.refinements
    return {edge}, set()


_EITHER = "This edge may be a transfer or not, because"


def _transfer_can_move(case, edge, vertex):
    return any(
        edge not in cut and cut & edges_at(tree, vertex)
        for tree, cut in case.scenarios
        if not case.colours(vertex, tree)
    )


@says(
    "edge",
    f"{_EITHER} <vertex> is uncoloured. "
    "Some scenarios cut that vertex off here, and others at its other edges.",
    others_pinned=False,
)
@says(
    "edge",
    f"{_EITHER} <vertex> is uncoloured. "
    "Its other edges are pinned as no transfer, but that ties it to no block.",
    others_pinned=True,
)
def edge_with_an_uncoloured_end(case, edge, vertex, others_pinned):
    ends = {edge, parent(case.tree, edge)}
    assert case.verdicts[edge] == "ambiguous" and not case.refinements
    assert not case.colours(vertex)
    if others_pinned:
        assert {case.pins[each] for each in edges_at(case.tree, vertex) - {edge}} == {False}
    else:
        assert _transfer_can_move(case, edge, vertex)
    without_block = {end for end in ends if None in case.blocks_joined_to(end)}
    assert vertex in without_block
    return {edge}, without_block


_ALWAYS = "This edge is a transfer in every scenario, because"
_LEADS = (
    "it leads from a vertex of block <upper> to one of block <lower>. No other edge can part them."
)


@says("edge", f"{_ALWAYS} {_LEADS}", needs_pins=False)
@says("edge", f"{_ALWAYS}, given your pins, {_LEADS}", needs_pins=True)
def edge_between_two_blocks(case, edge, upper, lower, needs_pins):
    tree, ends = case.tree, {parent(case.tree, edge): upper, edge: lower}
    assert case.verdicts[edge] == "essential" and not case.refinements and upper != lower
    assert all(case.blocks_joined_to(end) == {block} for end, block in ends.items())
    assert needs_pins == (not all(map(case.colours, ends)))

    def reasons(end, block):
        """Any path of the block through a coloured end will do; else the pins that lead to it."""
        if not case.colours(end):
            return [(path(tree, end, lca(tree, case.genes(block))), set())]
        if len(end) == 1:
            return [(set(), set())]
        paths = [(leaf(x), leaf(y)) for x, y in combinations(case.genes(block), 2)]
        return [(path(tree, *p), set(p)) for p in paths if path(tree, *p) & edges_at(tree, end)]

    above, below = (reasons(*end) for end in ends.items())
    return [({edge} | e1 | e2, set(ends) | v1 | v2) for e1, v1 in above for e2, v2 in below]


@says(
    "edge",
    "This edge is a transfer however the polytomies are resolved. The end that it leads to stays "
    "in block <lower>, and every other edge at its start has the colour of block <upper>.",
)
def edge_between_two_blocks_in_every_refinement(case, edge, upper, lower):
    start = parent(case.tree, edge)
    assert case.verdicts[edge] == "essential" and case.refinements
    assert case.blocks_joined_to(edge) == {lower}
    assert all(case.edge_colours(each) == {upper} for each in edges_at(case.tree, start) - {edge})
    return edges_at(case.tree, start), {start, edge}


_MOVES = "The transfer can then lie on another edge of that vertex."


@says("edge", f"{_EITHER} <vertex> is uncoloured. {_MOVES}")
def edge_with_an_uncoloured_end_over_refinements(case, edge, vertex):
    assert case.verdicts[edge] == "ambiguous" and case.refinements
    assert vertex in (edge, parent(case.tree, edge)) and not case.colours(vertex)
    assert _transfer_can_move(case, edge, vertex)
    return {edge}, {vertex}


@says(
    "edge", f"{_EITHER} resolving the polytomy at <vertex> can leave one end uncoloured. {_MOVES}"
)
def edge_at_a_polytomy(case, edge, vertex):
    assert case.verdicts[edge] == "ambiguous" and case.refinements
    assert vertex in (edge, parent(case.tree, edge)) and case.colours(vertex)
    assert len(edges_at(case.tree, vertex) - {vertex}) > 2
    ends = [(t, cut, edge if vertex == edge else parent(t, edge)) for t, cut in case.scenarios]
    assert any(
        edge not in cut and cut & edges_at(tree, end) and not case.colours(end, tree)
        for tree, cut, end in ends
    )
    return {edge}, {vertex}


# Pairs of blocks: who received a transfer, and then a reason.


@says("pair", "<b>’s side received a transfer after it split from <a>. <rest>", seen={True})
@says("pair", "<b>’s side received no transfer after it split from <a>. <rest>", seen={False})
@says(
    "pair",
    "<b>’s side may have received a transfer after it split from <a>. <rest>",
    seen={True, False},
)
def who_received(case, pair, a, b, rest, seen):
    assert pair == (a, b)
    assert seen == {bool(cut & case.way(a, b, tree)) for tree, cut in case.scenarios}
    mode = "refined" if case.refinements else "drawn"
    edges, named = rest(f"{case.verdicts[pair]}-{mode}", pair)
    lcas = {lca(case.tree, case.genes(block)) for block in pair}
    return edges | (case.way(a, b) or case.way(b, a)), named | lcas | {case.split(a, b)}


_WAY = "from that split (<split>) down to <b>"


def _is_way(case, pair, split, b):
    return (split, b) == (case.split(*pair), pair[1])


@says(
    "forbidden-drawn",
    "All of <a> descends from the common ancestor of <b>, so the way from that split down to a "
    "gene of <b> never leaves <b>.",
)
def source_below_target(case, pair, a, b):
    assert pair == (a, b) and case.genes(a) < lca(case.tree, case.genes(b))
    for gene in case.genes(b):
        way = path(case.tree, case.split(a, b), leaf(gene))
        assert all(case.edge_colours(edge) == {b} for edge in way)
    return set(), set()


@says("forbidden-drawn", f"Every edge {_WAY} is pinned as no transfer.")
def way_pinned_as_no_transfer(case, pair, split, b):
    assert _is_way(case, pair, split, b)
    assert {case.pins[edge] for edge in case.way(*pair)} == {False}
    return set(), set()


def _transfer_can_lie_elsewhere(case, a, b):
    return any(
        cut & case.way(b, a, tree) and not cut & case.way(a, b, tree)
        for tree, cut in case.scenarios
    )


@says(
    "ambiguous-drawn",
    f"No vertex coloured other than <b> lies on the way {_WAY}, so the transfer that parts the two "
    "can lie on this way or elsewhere.",
)
def no_coloured_vertex_on_the_way(case, pair, split, b):
    assert _is_way(case, pair, split, b) and _transfer_can_lie_elsewhere(case, *pair)
    assert all(case.colours(vertex) <= {b} for vertex in {split, *case.way(*pair)})
    return set(), set()


@says("essential-drawn", f"On the way {_WAY}, you pinned <edge> as a transfer.")
def transfer_pinned_on_the_way(case, pair, split, b, edge):
    assert _is_way(case, pair, split, b) and edge in case.way(*pair) and case.pins[edge] is True
    return {edge}, set()


_BELONGS = "belongs to block <c>, so a transfer must lie between it and <b>."


@says("essential-drawn", f"The split, at <split>, {_BELONGS}", needs_pins=False)
@says("essential-drawn", f"The split, at <split>, given your pins, {_BELONGS}", needs_pins=True)
@says("essential-drawn", f"On the way {_WAY}, <vertex> {_BELONGS}", needs_pins=False)
@says(
    "essential-drawn", f"On the way {_WAY}, <vertex>, given your pins, {_BELONGS}", needs_pins=True
)
def other_block_on_the_way(case, pair, split, b, c, needs_pins, vertex=None):
    assert _is_way(case, pair, split, b) and vertex in {None, *case.way(*pair)}
    vertex = vertex or split
    assert c != b and case.blocks_joined_to(vertex) == {c}
    assert needs_pins == (not case.colours(vertex))
    between = path(case.tree, vertex, lca(case.tree, case.genes(b)))
    assert all(cut & between for _, cut in case.scenarios)
    return set(), {vertex}


@says(
    "forbidden-refined",
    "All of <a> is reached through <edge>, which has the colour of <b> however the polytomies are "
    "resolved.",
)
def source_below_an_edge_of_the_target(case, pair, a, b, edge):
    assert pair == (a, b) and case.genes(a) <= edge and case.edge_colours(edge) == {b}
    return {edge}, set()


_NO_OTHER_COLOUR = f"No edge coloured other than <b> lies on the way {_WAY}"
_EITHER_WAY = "so some refinement lets the transfer lie on that way, and some elsewhere."


@says("ambiguous-refined", f"{_NO_OTHER_COLOUR}, {_EITHER_WAY}")
@says(
    "ambiguous-refined",
    f"{_NO_OTHER_COLOUR}, and the edge leading to the split shares no colour with the first "
    f"towards <a>, {_EITHER_WAY}",
)
def no_coloured_edge_on_the_way(case, pair, split, b, a=None):
    assert a == (pair[0] if split in definitions.edges(case.tree) else None)
    for gene in case.genes(pair[0]):
        towards_a = max(path(case.tree, split, leaf(gene)), key=len)
        assert not case.edge_colours(split) & case.edge_colours(towards_a)
    assert _is_way(case, pair, split, b) and _transfer_can_lie_elsewhere(case, *pair)
    assert not any(map(case.edge_colours, case.way(*pair)))
    return set(), set()


@says(
    "essential-refined",
    "On the way from that split down to <b>, <edge> has the colour of block <c>, and no refinement "
    "changes that.",
)
def coloured_edge_on_the_way(case, pair, b, edge, c):
    assert b == pair[1] and case.edge_colours(edge) == {c}
    assert all(edge in case.way(*pair, tree) for tree, _ in case.scenarios)
    return {edge}, {edge}


@says(
    "essential-refined",
    "<edge> and the edge from there towards <a> both have the colour of block <c>, so in every "
    "refinement <b> branches off from inside <c>.",
)
def split_inside_another_block(case, pair, edge, a, b, c):
    assert pair == (a, b) and edge == case.split(a, b)
    towards_a = max(case.way(b, a), key=len)
    assert case.edge_colours(edge) == case.edge_colours(towards_a) == {c}
    for tree, _ in case.scenarios:
        assert case.colours(lca(tree, case.genes(a) | case.genes(b)), tree) == {c}
    return {edge, towards_a}, set()


# Pairs of genes


@says("genes", "<x> is in no block, so this pair has no verdict.")
def unassigned_gene(case, genes, x):
    assert x in genes and x not in case.blocks
    return path(case.tree, *map(leaf, genes)), set(map(leaf, genes))


@says("genes", "<x> and <y> are both in block <a>, so no transfer lies between them.")
def genes_of_one_block(case, genes, x, y, a):
    edges = case.path_within(a, x, y)
    assert genes == (x, y) and {bool(cut & edges) for _, cut in case.scenarios} == {False}
    return edges, {leaf(x), leaf(y)}


@says("genes", "With <x> in <a> and <y> in <b>: <rest>")
def genes_of_two_blocks(case, genes, x, y, a, b, rest):
    assert genes == (x, y) and (case.blocks[x], case.blocks[y]) == (a, b)
    edges, named = rest("pair", (a, b))
    return edges, named | {leaf(x), leaf(y)}
