"""One HTML file that needs no server. All its drawings, reasons and answers are made here."""

import base64
import json
from collections.abc import Iterable
from itertools import permutations
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import capitalized
from fitchlab.core.documents import summary
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.transfers import split_ties
from fitchlab.core.drawing import graph_scene, strips, tappable
from fitchlab.core.drawing.figures.caption import CITATION
from fitchlab.core.drawing.legend import graph_legend, tree_legend
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Frame
from fitchlab.core.drawing.tree_scene import tree_layout, tree_scene
from fitchlab.core.teaching.bundled import ASSETS
from fitchlab.core.teaching.homework import FOR_PRACTICE
from fitchlab.core.teaching.lessons import Step, edge_numbers, parse_lesson
from fitchlab.core.theory import explanations
from fitchlab.core.theory.explanations import Explanation
from fitchlab.core.theory.naming import edge_name
from fitchlab.core.theory.verdicts import Verdict
from fitchlab.core.trees.tree import Tree

MOST_GENES, MOST_BLOCKS = 600, 40
_PHONE_WIDTH, _NAME_WIDTH, _LEVEL_WIDTH = 370, 300, 16

_templates = Environment(
    loader=FileSystemLoader(ASSETS / "handout"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_templates.globals.update(
    themes=style.THEMES,
    text_on=style.text_on,
    swatch=tappable.swatch,
    classes=list(Verdict),
    citation=CITATION,
    for_practice=FOR_PRACTICE,
)


def _reason(tree: Tree, title: str, reason: Explanation) -> list[Any]:
    lit = [tappable.edge_key(span) for span in tree.spans(map(int, reason.edges))]
    return [title, reason.verdict, reason.text, lit]


def _reasons(document: Document) -> dict[str, list[Any]]:
    tree, analysis, blocks = document.drawn, document.analysis, document.used_blocks
    reasons = {
        tappable.edge_key(tree.span(edge)): _reason(
            tree, capitalized(edge_name(tree, edge)), explanations.explain_edge(analysis, edge)
        )
        for edge in range(1, tree.size)
    }
    for pair in permutations(range(len(blocks)), 2) if analysis.has_scenario else ():
        source, target = (blocks[at] for at in pair)
        reasons[tappable.arc_key((source.id, target.id))] = _reason(
            tree, f"{source.name} → {target.name}", explanations.explain_pair(analysis, *pair)
        )
    return reasons


def _frame(document: Document) -> Frame:
    """As narrow as the names and levels allow, with rows that a finger can hit if they are few."""
    tree, count = document.drawn, len(document.tree.leaves)
    names = min(max(map(style.text_width, tree.leaves)), _NAME_WIDTH)
    levels = max(len(tree.ancestors(leaf)) for leaf in tree.leaf_vertex.tolist())
    width = 70 + names + strips.columns_width(document) + min(_LEVEL_WIDTH * levels, 460)
    return Frame(max(width, _PHONE_WIDTH), min(36 * count + 24, 750))


def _drawing(picture: Picture) -> str:
    """The tree and, unless they are hidden, the verdict, the graph and the reasons."""
    document, count = picture.document, len(picture.tree.leaves)
    blocks, pairs = document.used_blocks, picture.pairs
    if count > MOST_GENES or len(blocks) > MOST_BLOCKS:
        raise FitchLabError(
            f"A handout holds up to {MOST_GENES} genes in {MOST_BLOCKS} blocks, and this tree has "
            f"{count:,} in {len(blocks):,}. Save the document or export a figure instead."
        )
    frame = _frame(document)
    scene = tree_scene(picture, tree_layout(picture, range(count + 1), frame, _NAME_WIDTH))
    is_crowded = len(blocks) > graph_scene.MOST_UNCROWDED_NODES
    graph = graph_scene.quotient_scene(picture, Frame(340, 250))
    return _templates.get_template("drawing.html").render(
        tree=tappable.svg(scene, has_targets=not picture.hidden),
        width=scene.width,
        legend=tree_legend(picture, scene),
        blocks=blocks,
        strips=strips.shown_strips(document),
        verdict=[]
        if picture.hidden
        else summary.verdict_parts(document, ties=split_ties(document)),
        graph=pairs and not is_crowded and tappable.svg(graph),
        graph_legend=graph_legend(graph),
        matrix=is_crowded and pairs,
        order=document.analysis.blocks_in_tree_order.tolist() if pairs else [],
        arc_key=tappable.arc_key,
        reasons=None if picture.hidden else _reasons(document),
    )


def _whole(document: Document) -> Document:
    """A handout cannot unfold or zoom."""
    return document.changed(folded=()).with_view(layout="rectangular")


def _page(**content: Any) -> bytes:
    return _templates.get_template("page.html").render(content).encode()


def document_handout(document: Document) -> bytes:
    warnings = [summary.root_warning(document)]
    if document.drawn.looks_unrooted:
        warnings.append(summary.LOOKS_UNROOTED)
    notes = [*document.work.note.splitlines(), *warnings]
    drawing = _drawing(Picture(_whole(document)))
    return _page(title=document.work.title or "Gene tree", notes=notes, drawing=drawing, steps=[])


def _sealed(step: Step) -> str:
    """What checking reveals. Encoded, so that no preview or search of the page shows it."""
    answers: Iterable[Explanation] = (each.answer(step.document) for each in step.questions)
    content = {
        "drawing": _drawing(Picture(step.document, numbers=edge_numbers(step.questions))),
        "answers": [[answer.verdict, answer.text] for answer in answers],
    }
    return base64.b64encode(json.dumps(content).encode()).decode()


def lesson_handout(text: str) -> bytes:
    """Steps with a goal need the app, and so are refused."""
    lesson, steps = parse_lesson(text), []
    for step in lesson.steps:
        if step.goals:
            raise FitchLabError(
                f"The step “{step.title}” has the student change the tree or the blocks, which a "
                "handout cannot do. Hand this lesson out as a link or a file."
            )
        asks = bool(step.questions)
        picture = Picture(step.document, hidden=asks, numbers=edge_numbers(step.questions))
        steps.append((step, _drawing(picture), _sealed(step) if asks else ""))
    return _page(title=lesson.title, notes=[lesson.summary], drawing="", steps=steps, lesson=text)
