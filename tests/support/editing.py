"""Random commands, and a document in terms of gene names, which no edit can garble."""

from fitchlab.core import to_newick
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.commands import COMMANDS
from fitchlab.core.documents.newick_text import newick_text
from fitchlab.core.readers.samples import SampleFile
from fitchlab.core.trees.samples import TreeSamples
from fitchlab.core.trees.shapes import shaped
from support.bridge import below
from support.samples import HOSTILE

BY_HAND = [kind for kind, each in COMMANDS.items() if each.__module__.endswith(".building")]


def random_command(generator, document, kind):
    tree, pick = document.tree, generator.choice
    span = tree.span(generator.randrange(1, tree.size))
    vertex = generator.randrange(tree.size)
    siblings = tree.spans(tree.children(int(tree.child_count.argmax())))
    others = list(dict.fromkeys([*generator.sample(tree.leaves, len(tree.leaves)), "new"]))
    others = others[pick([0, 1]) * (len(others) > 3) : pick([None, max(len(others) - 1, 3)])]
    ids = [block.id for block in document.work.blocks] or [0]
    text = pick([*HOSTILE, " two\r\nlines ", "bell\x07", "", "A", "007"])
    column = pick([*document.data.columns, Column.of("absent", ["x"])])
    value = pick([*column.values, "x"])
    rule = {"kind": "pattern", "pattern": pick([".", ".$", "a"])}
    own_samples = kind == "setSamples" and TreeSamples(
        name="own",
        genes=tree.leaves,
        trees=SampleFile(to_newick(tree)).topologies(tree.leaves, 0, 1),
    )
    fields = {
        "blocksFromColumn": {"column": column.name},
        "addColumn": {"name": text, "rule": rule, "as_blocks": pick([True, False])},
        "splitLineage": {"column": column.name},
        "removeColumn": {"column": column.name},
        "renameValue": {
            "column": column.name,
            "value": value,
            "name": pick([text, *column.values]),
        },
        "markUnknown": {
            "column": column.name,
            "value": value,
            "unknown": pick([True, True, False]),
        },
        "showColumn": {
            "column": column.name,
            "display": pick(["hidden", "strip", "text", "labels"]),
        },
        "rootOnGroup": {"group": value},
        "paint": {"genes": [span], "block": pick([-1, *ids, *ids])},
        "addBlock": {},
        "renameBlock": {"block": pick(ids), "name": text},
        "recolourBlock": {"block": pick(ids), "colour": f"#{generator.randrange(2**24):06x}"},
        "removeBlock": {"block": pick(ids), "into": pick([-1, *ids])},
        "repair": {"how": pick(["merge", "split", "set-aside", "resolve", "urs"])},
        "pin": {"edge": span, "transfer": pick([True, False])},
        "unpin": {"edges": pick([None, [span], [span]])},
        "cut": {"edge": span},
        "foldAll": {"value": pick([True, False])},
        "setLayout": {"value": pick(["rectangular", "circular"])},
        "fold": {"clade": span},
        "unfold": {"clade": span, "itself": pick([True, False])},
        "rootOnEdge": {"edge": span},
        "rootOnOutgroup": {"names": tree.leaves[span[0] : span[1] + 1]},
        "rootAtMidpoint": {},
        "keepRoot": {},
        "ladderize": {},
        "contract": {"edge": span},
        "moveClade": {"clade": span, "target": tree.span(vertex), "joins": pick([True, False])},
        "addGene": {"clade": tree.span(vertex), "name": text},
        "deleteClade": {"clade": span},
        "renameGene": {"clade": span, "name": text},
        "swapChildren": {"clade": tree.span(vertex)},
        "shiftClade": {"clade": span, "by": pick([-1, 1])},
        "groupClades": {"clades": generator.sample(siblings, 2)},
        "setNewick": {"text": newick_text(shaped(others, "random", vertex))},
        "setRefinements": {"value": pick([True, False])},
        "setThreshold": {"value": pick([0, 0.5, 30, 60, 95])},
        "setResolution": {"value": pick(["true", "cotree", "lrt", "brt"])},
        "setView": {"name": pick(["lengths", "supports", "claims"]), "value": pick([True, False])},
        "chooseSupport": {"name": pick(["1", "2"])},
        "setSamples": {"samples": pick([None, own_samples])},
        "setFigureSize": {"size": pick(["column", "two-columns", "a4", "slide"])},
        "setFigureSide": {"side": pick(["width", "height"]), "value": pick(["90", "120.5", text])},
        "setFigureLayout": {"value": pick(["rectangular", "circular"])},
        "showFigurePart": {
            "part": pick(["tree", "matrix", "title"]),
            "value": pick([True, False]),
            "defaults": ["tree", "legend"],
        },
        "resetFigure": {},
        "describe": {pick(["title", "note"]): text},
    }
    return COMMANDS[kind](**fields[kind])


def genes(document, span):
    return frozenset(document.tree.leaves[span[0] : span[1] + 1])


def split(document, span):
    side = genes(document, span)
    return frozenset((side, frozenset(document.tree.leaves) - side))


def span_of(document, names):
    """Of the clade with these genes, or else with all others, off the root; None if there is neither."""
    tree = document.tree
    spans = {below(tree, vertex): tree.span(vertex) for vertex in range(1, tree.size)}
    others = spans.get(frozenset(tree.leaves) - frozenset(names))
    return spans.get(frozenset(names)) or (
        others if others not in tree.spans(tree.children(0)) else None
    )
