"""Every explanation is read back, and what it says is compared with the enumeration."""

import random
from itertools import permutations

import pytest

from fitchlab.core import parse_tree
from fitchlab.core.theory import explanations
from fitchlab.core.theory.analysis import analyse
from fitchlab.core.theory.partition import Partition
from support import definitions as by_definition
from support.bridge import below
from support.claims import TEMPLATES, Case, Reader


def by_initial(shape):
    return {gene: gene[0].upper() for gene in by_definition.leaves(shape) if gene[0] != "x"}


def cases():
    generator = random.Random(17)
    samples = [by_definition.random_case(generator, generator.randint(5, 6)) for _ in range(80)]
    rare = [
        ("c", ("b", ("c2", "a"))),  # A and B split inside C
        ("a", ("c", ("c2", "b"))),  # C lies on the way down to B
        (("a", ("b", "b2", "c")), "a2"),  # only the lower end of an edge can lose its colour
        (("c", "c2", "a", "b"), "a2", "b2"),  # C is at the vertex but not on the edge above
    ]
    for shape, blocks in [
        *by_definition.small_cases(4),
        *samples,
        *((shape, by_initial(shape)) for shape in rare),
    ]:
        edges = by_definition.edges(shape)
        pins = {edge: generator.random() < 0.3 for edge in edges if generator.random() < 0.3}
        drawn = Case(shape, blocks, False, {})
        yield drawn
        yield Case(shape, blocks, False, pins)
        yield Case(shape, blocks, True, pins if generator.random() < 0.2 else {})
        if drawn.scenarios:
            # Pins copied from a scenario never contradict each other.
            _, cut = generator.choice(drawn.scenarios)
            yield Case(
                shape, blocks, False, {e: e in cut for e in edges if generator.random() < 0.5}
            )

    # More pins between two blocks than a message lists.
    shape = (((("a", "x1"), "x2"), "x3"), ((("b", "x4"), "x5"), "x6"))
    pins = {edge: False for edge in by_definition.edges(shape) if edge & {"a", "b"}}
    yield Case(shape, by_initial(shape), False, pins)


def verdict_of_genes(case, x, y):
    if not (case.scenarios and x in case.blocks and y in case.blocks):
        return None
    arcs = [by_definition.arcs(cut, {x: x, y: y}) for _, cut in case.scenarios]
    return by_definition.classes([(x, y)], arcs)[x, y]


def explained(case):
    """Each explanation, with its kind, its subject and its verdict by definition."""
    tree = parse_tree(by_definition.newick(case.tree))
    pins = {tree.edge_above(*edge): on for edge, on in case.pins.items()}
    analysis = analyse(tree, Partition.from_mapping(tree, case.blocks), case.refinements, pins)

    def found():
        for collision in analysis.collisions():
            yield "collision", None, None, explanations.explain_collision(tree, collision)
        for vertex in range(tree.size):
            clade = below(tree, vertex)
            yield "vertex", clade, None, explanations.explain_vertex(analysis, vertex)
            if vertex:
                reason = explanations.explain_edge(analysis, vertex)
                yield "edge", clade, case.verdicts.get(clade), reason
        for pair in permutations(analysis.partition.names, 2):
            reason = explanations.explain_pair(analysis, *map(analysis.partition.index, pair))
            yield "pair", pair, case.verdicts.get(pair), reason
        for genes in permutations(tree.leaves[::2], 2):
            reason = explanations.explain_genes(analysis, *map(tree.rank_of, genes))
            yield "genes", genes, verdict_of_genes(case, *genes), reason

    return tree, found()


def check(case, met):
    tree, found = explained(case)
    reader, collisions = Reader(case, met), []
    for kind, subject, verdict, reason in found:
        lit = tuple(
            {below(tree, each) for each in part} for part in (reason.edges, reason.vertices)
        )
        try:
            expected = reader.check(kind, subject, reason.text) or collisions[0]
            assert lit in (expected if isinstance(expected, list) else [expected])
            assert reason.verdict == verdict
        except Exception as error:
            error.add_note(f"{case}\n{kind} {subject}: {reason.text}")
            raise
        if kind == "collision":
            collisions.append(lit)


def test_every_sentence_is_true_and_lights_what_it_names():
    met = set()
    for case in cases():
        check(case, met)
    assert set(TEMPLATES) - met == set()


@pytest.mark.parametrize(
    "text",
    [
        "B came from A.",
        "A’s side received a transfer after it split from B. The split, at the root, belongs to block A, so a transfer must lie between it and B.",
        "B’s side received a transfer after it split from A. The split, at the root, belongs to block C, so a transfer must lie between it and B.",
    ],
)
def test_an_unknown_or_false_sentence_is_refused(text):
    shape = ("a", "a2", "b")
    reader = Reader(Case(shape, by_initial(shape), False, {}), set())
    with pytest.raises(AssertionError):
        reader.check("pair", ("A", "B"), text)
