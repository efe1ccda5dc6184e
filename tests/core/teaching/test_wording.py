"""What the bundled lessons say: in which order, at what length, and whether their rules are true."""

import re
import textwrap

import pytest

from fitchlab.core.teaching.bundled import lesson_texts
from fitchlab.core.teaching.glossary import TERMS, pieces
from fitchlab.core.teaching.lessons import parse_lesson
from fitchlab.core.teaching.practice import exercise
from support import claims, definitions
from support.bridge import below, nested

LESSONS = [parse_lesson(text) for text in lesson_texts()]
STEPS = [step for lesson in LESSONS for step in lesson.steps]

# The words with which the lessons explain each term.
EXPLAINED = {
    "Ambiguous": "ambiguous if only in some",
    "Arc": "An arc X → Y says",
    "Block": "two blocks. A block holds genes with no transfer between them",
    "Clade": "they are its clade",
    "Colour": "its vertices and edges get that block’s colour",
    "Common ancestor": "This vertex is the common ancestor",
    "Compatible": "While no vertex gets two colours, the blocks are compatible",
    "Contamination": "contamination: DNA of another organism",
    "Divergence time": "A divergence time says",
    "Donor": "the donor, which gave the gene",
    "Duplication": "A duplication copies a gene",
    "Edge": "each line an edge",
    "Essential": "An edge is essential if it is in every scenario",
    "Fitch graph": "The Fitch graph has such arcs between single genes",
    "Forbidden": "An edge that cannot be a transfer is forbidden",
    "Gene tree": "gene tree shows the same for a gene",
    "Incompatible": "No transfers can give such blocks: they are incompatible",
    "Incomplete lineage sorting": "incomplete lineage sorting: old variants",
    "Loss": "A loss removes one",
    "Outgroup": "an outgroup: a gene known",
    "Path": "The path between two genes is",
    "Pin": "A pin settles an edge",
    "Polytomy": "A polytomy is a vertex",
    "Quotient graph": "quotient graph, which you see now, draws each block just once",
    "r-compatible": "r-compatible: the tree as drawn does not fit them",
    "Recipient": "the recipient, which got it",
    "Reconciliation": "A reconciliation fits",
    "Refinement": "A refinement is a tree",
    "Root": "The oldest vertex, on the left, is the root",
    "Scenario": "A scenario is a set",
    "Species tree": "species tree shows how",
    "Split": "The split of two blocks is",
    "Taxonomy": "A taxonomy sorts species",
    "Transfer": "a jump between species is a horizontal gene transfer",
    "Vertex": "Each dot is a vertex",
}


def reading_order():
    """A heading names what the text below it is about, and so counts as coming after that."""
    for lesson in LESSONS:
        for step in lesson.steps:
            yield from (*step.paragraphs, step.title, lesson.title, lesson.summary, step.then)


@pytest.mark.parametrize("term", TERMS, ids=lambda term: term.name)
def test_the_first_use_of_a_word_explains_it(term):
    text = " ".join(reading_order())
    before = ""
    for piece, found in pieces(text):
        if found is term:
            break
        before += piece
    start = text.index(EXPLAINED[term.name])
    assert start <= len(before) < start + len(EXPLAINED[term.name]), before[-80:]


def test_words_are_found_whole_and_in_any_form():
    text = "Incompatible, r-compatible vertices; uncoloured polytomies in a pinch of searches."
    assert "".join(piece for piece, _ in pieces(text)) == text
    found = [term.name for _, term in pieces(text) if term]
    assert found == ["Incompatible", "r-compatible", "Vertex", "Colour", "Polytomy"]


@pytest.mark.parametrize("step", STEPS, ids=lambda step: step.title)
def test_a_step_suits_a_phone(step):
    for shown in (step.paragraphs, [f"✓ {step.then}"]):
        assert sum(len(textwrap.wrap(text, 50)) for text in shown) <= 6
        assert not re.search("click", " ".join(shown), re.IGNORECASE)


# The rules over all refinements, in the lesson's words. Below, each is applied as a student would.
RULES = {
    "coloured": ("forbidden", "A coloured edge is forbidden."),
    "held": (
        "essential",
        "An uncoloured edge is essential if, at each of its ends, all the other edges share one "
        "colour. A gene in a block passes this test; the root never does.",
    ),
    "other edge": ("ambiguous", "Every other edge is ambiguous."),
    "on the way": (
        "essential",
        "X → Y is essential if an edge of any colour but Y’s lies on the way from their split to Y.",
    ),
    "within": (
        "forbidden",
        "X → Y is forbidden if the first edge from their split towards X has Y’s colour.",
    ),
    "through": (
        "essential",
        "X → Y is also essential if the edge leading to their split and the first edge from it "
        "towards X share a colour.",
    ),
    "other arc": ("ambiguous", "Every other arc is ambiguous."),
}


def edge_rules(case, edge):
    def passes(end):
        if len(end) == 1:
            return min(end) in case.blocks
        others = claims.edges_at(case.tree, end) - {edge}
        is_root = end not in definitions.edges(case.tree)
        return not is_root and set.intersection(*map(case.edge_colours, others))

    if case.edge_colours(edge):
        return {"coloured"}
    return {"held" if passes(edge) and passes(claims.parent(case.tree, edge)) else "other edge"}


def arc_rules(case, x, y):
    """A student may head for any gene of a block, so the rules are applied to each."""
    split, found = case.split(x, y), set()
    for gene in case.genes(y):
        way = claims.path(case.tree, split, claims.leaf(gene))
        found |= {"on the way" for edge in way if case.edge_colours(edge) - {y}}
    for gene in case.genes(x):
        first = case.edge_colours(max(claims.path(case.tree, split, claims.leaf(gene)), key=len))
        found |= {"within"} if y in first else set()
        found |= {"through"} if first & case.edge_colours(split) else set()
    return found or {"other arc"}


def case_of(step):
    document = step.document
    return claims.Case(
        nested(document.tree), document.partition.as_mapping(document.tree), True, {}
    )


def rules_for(case, subject):
    return arc_rules(case, *subject) if isinstance(subject, tuple) else edge_rules(case, subject)


def test_the_rules_as_worded_agree_with_enumeration_on_level_3():
    used = set()
    for seed in (88746, *range(25)):
        case = case_of(*parse_lesson(exercise(3, seed)).steps)
        for subject, verdict in case.verdicts.items():
            rules = rules_for(case, subject)
            assert {RULES[rule][0] for rule in rules} == {verdict}, (seed, subject)
            used |= rules
    assert used == set(RULES)


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_has_a_worked_example_that_no_other_rule_decides(rule):
    verdict, words = RULES[rule]
    (step,) = (step for step in STEPS if words in " ".join(step.paragraphs))
    case, tree, goal = case_of(step), step.document.tree, step.goals[0]
    is_arc = goal.kind == "selected-arc"
    subject = goal.words if is_arc else below(tree, tree.edge_above(*goal.words))
    assert step.document.analysis.refinements
    assert (rules_for(case, subject), case.verdicts[subject]) == ({rule}, verdict)
