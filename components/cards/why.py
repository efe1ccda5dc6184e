"""Why the selected edge, vertex, arc or pair of genes is what it is, and what can be done to it."""

import math
from itertools import pairwise

from fitchlab.components.cards import claims, samples, story, transfer
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import (
    Child,
    Node,
    badge,
    button,
    card,
    edit_button,
    paragraph,
    row,
)
from fitchlab.core.basics.phrases import big_number, capitalized, counted, shortened
from fitchlab.core.documents.commands.edges import Fold, Pin, Unpin
from fitchlab.core.documents.commands.tree import Contract, RootOnEdge
from fitchlab.core.documents.events import events_of
from fitchlab.core.documents.summary import scenario_count
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.explanations import explain_pair
from fitchlab.core.theory.naming import edge_name, leaf_name, vertex_name
from fitchlab.core.theory.verdicts import Verdict
from fitchlab.core.trees.tree import Tree

# In characters, for a title of two lines.
_LONGEST_TITLE, _LONGEST_NAME = 58, 25
_NO_DONOR = "An arc does not say who the donor was."


def why_card(screen: Screen) -> Node | None:
    reason = screen.selected.explanation
    is_previewing = screen.overlay and screen.overlay.kind == "repair"
    if not reason or is_previewing or screen.edited_clade is not None:
        return None
    if screen.selected.at("pair") and screen.selected.arc:
        return _pair_card(screen, *screen.selected.arc)
    tree, edge, vertex = screen.document.drawn, screen.selected.edge, screen.selected.vertex
    found = transfer.selected_transfer(screen)
    # With groups, the user's question is about them; without, it is about the reason.
    facts = found and transfer.facts(screen, found)
    if edge is not None:
        title, ends = _title(tree, edge, is_edge=True)
        more = _about_edge(screen, edge, has_facts=bool(facts))
    elif vertex is not None:
        title, ends = _title(tree, vertex, is_edge=False)
        more = _about_vertex(screen, vertex)
    else:
        (title, more), ends = _about_arc(screen), ""
    if screen.is_first_lesson and (edge, vertex) != (None, None):
        told = story.what_happened(screen)
        return card("why", title, paragraph(ends, "caption"), *told, close="selection")
    if found and (headline := transfer.headline(found)):
        title, ends = headline, ""
    reasons = [paragraph(reason.text), *_witnesses(screen)]
    roots = transfer.root_sentences(screen)
    said = None if edge is None else claims.about_edge(screen, edge)
    if screen.selected.arc:
        reasons[1:1] = samples.arc_in_samples(screen, *screen.selected.arc)
    return card(
        "why",
        title,
        paragraph(ends, "caption"),
        *([facts, said, *roots, *reasons] if facts else [said, *reasons, *roots]),
        *more,
        tag=reason.verdict,
        close="selection",
    )


def _title(tree: Tree, vertex: int, is_edge: bool) -> tuple[str, str]:
    """The title and, if it has no room to name the ends of the clade, a line that does."""
    first, last = tree.span(vertex)
    if first == last and not is_edge:
        return leaf_name(tree, first), ""
    title = capitalized((edge_name if is_edge else vertex_name)(tree, vertex))
    if len(title) <= _LONGEST_TITLE:
        return title, ""
    one, other = (shortened(tree.leaves[rank], _LONGEST_NAME) for rank in (first, last))
    if first == last:
        return f"The edge leading to {one}", ""
    start = "The edge leading to" if is_edge else "The common ancestor of"
    among = "Among them " * (last - first > 1)
    return f"{start} {counted(last - first + 1, 'gene')}", f"{among}{one} and {other}"


def _pair_card(screen: Screen, one: int, other: int) -> Node:
    """Both arcs between two blocks."""
    document, content = screen.document, list[Child]()
    blocks = document.used_blocks
    for source, target in ((one, other), (other, one)):
        reason = explain_pair(document.analysis, source, target)
        label = " → ".join(shortened(blocks[at].name, 24) for at in (source, target))
        details = button(
            label, Action.SELECT, "arc", [blocks[source].id, blocks[target].id], kind="quiet arc"
        )
        content += [row(details, badge(str(reason.verdict))), paragraph(reason.text)]
        content += samples.arc_in_samples(screen, source, target, with_notes=source == other)
    title = " and ".join(shortened(blocks[at].name, _LONGEST_NAME) for at in (one, other))
    return card(
        "why",
        title,
        *content,
        *transfer.root_sentences(screen),
        paragraph(_NO_DONOR, "caption"),
        row(samples.offer_if_inferred(screen)),
        close="selection",
    )


def _witnesses(screen: Screen) -> list[Child]:
    if (
        not screen.selected.explanation
        or screen.selected.explanation.verdict is not Verdict.AMBIGUOUS
    ):
        return []
    overlay = screen.overlay if screen.overlay and screen.overlay.kind == "witness" else None
    buttons = []
    for label, present in (("With it", True), ("Without it", False)):
        pressed = bool(overlay and overlay.present == present)
        wanted = None if pressed else {"kind": "witness", "present": present}
        buttons.append(button(label, Action.SHOW, "overlay", wanted, pressed=pressed))
    refined = screen.picture.document.tree is not screen.document.tree and overlay
    note = "This takes a refinement of the tree. Diamonds mark its new vertices." if refined else ""
    return [_share(screen), row(*buttons, label="Show a scenario"), paragraph(note, "caption")]


def _share(screen: Screen) -> Child:
    analysis = screen.document.analysis
    if screen.selected.edge is None or analysis.refinements:
        return None
    narrowed = analysis.with_transfer(screen.selected.edge)
    count = big_number(narrowed.count) if narrowed else "none"
    text = f"It is a transfer in {count} of the {scenario_count(analysis)}"
    if events_of(screen.document).samples > 1:
        text += (
            " that the blocks allow. That counts possibilities, and is no frequency in the samples"
        )
    return paragraph(f"{text}.")


def _about_edge(screen: Screen, edge: int, has_facts: bool) -> list[Child]:
    document = screen.document
    tree, span, pin = document.drawn, document.drawn.span(edge), document.pins.get(edge)
    if document.analysis.refinements:
        ignored = "Its pin is ignored over all refinements"
        pinning = (
            None
            if pin is None
            else row(edit_button("Remove it", Unpin(edges=(span,))), label=ignored)
        )
    else:
        pinning = row(
            *(
                edit_button(
                    label,
                    Unpin(edges=(span,)) if pin is value else Pin(edge=span, transfer=value),
                    pressed=pin is value,
                )
                for label, value in (("Transfer", True), ("No transfer", False))
            ),
            label="Pin as",
        )
    support = float(tree.supports[edge])
    show_support = document.work.view.supports and not math.isnan(support) and not has_facts
    return [
        _all_supports(tree, edge),
        paragraph(f"Its support is {support:g}.", "caption") if show_support else None,
        pinning,
        row(
            edit_button("Root here", RootOnEdge(edge=span)),
            None if tree.is_leaf(edge) else edit_button("Contract", Contract(edge=span)),
            *_folding(screen, edge),
        ),
    ]


def _all_supports(tree: Tree, edge: int) -> Child:
    known = [
        f"{name}: {values[edge]:g}" + " (counts)" * (name == tree.support_name)
        for name, values in tree.support_choices.items()
        if not math.isnan(values[edge])
    ]
    has_several = known and len(tree.support_choices) > 1
    return paragraph(f"Supports · {' · '.join(known)}", "caption") if has_several else None


def _folding(screen: Screen, vertex: int) -> list[Child]:
    tree, state = screen.document.drawn, screen.state
    rows = state.rows if state.rows and state.pitch != 0 else []  # the whole tree is drawn open
    if tree.is_leaf(vertex) or vertex == 0:
        return []
    span = tree.span(vertex)
    folded = span in screen.document.work.folded or (span[0], span[1] + 1) in pairwise(rows)
    return [
        button("Unfold", Action.MOVE, "open", span)
        if folded
        else edit_button("Fold", Fold(clade=span)),
        button("Focus", Action.MOVE, "focus", span, title="Show only this clade"),
    ]


def _about_vertex(screen: Screen, vertex: int) -> list[Child]:
    tree = screen.document.drawn
    if tree.is_leaf(vertex):
        return [paragraph("Ask about a second gene for the arc between the two.", "caption")]
    label = tree.labels.get(vertex)
    return [
        claims.about_vertex(screen, vertex),
        paragraph(f"Its label in the file is {shortened(label)}.", "caption") if label else None,
        row(*_folding(screen, vertex)),
    ]


def _about_arc(screen: Screen) -> tuple[str, list[Child]]:
    document, selection = screen.document, screen.state.selection
    assert selection
    if screen.selected.genes:
        names = [document.tree.leaves[rank] for rank in screen.selected.genes]
    else:
        names = [document.partition.names[block] for block in screen.selected.arc or ()]
    truth = ""
    if screen.selected.arc and screen.picture.true_pairs:
        present = screen.picture.true_pairs.verdict(*screen.selected.arc) is Verdict.ESSENTIAL
        truth = f"In the simulated history, this arc is {'present' if present else 'absent'}."
    reverse = button("The other direction", Action.SELECT, selection.kind, selection.at[::-1])
    return " → ".join(shortened(name, _LONGEST_NAME) for name in names), [
        paragraph(truth),
        paragraph(_NO_DONOR, "caption"),
        row(reverse, samples.offer_if_inferred(screen)),
    ]
