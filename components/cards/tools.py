"""Preparing the tree: its root, its order and its weak edges."""

import numpy as np

from fitchlab.components.cards import samples
from fitchlab.components.cards.conflicts import preview, repair_button
from fitchlab.components.markup.controls import edits
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import (
    Child,
    Node,
    button,
    card,
    edit_button,
    field,
    node,
    paragraph,
    row,
)
from fitchlab.core.basics.phrases import counted, shortened
from fitchlab.core.documents.commands.settings import ChooseSupport, SetThreshold
from fitchlab.core.documents.commands.tree import (
    Ladderize,
    RootAtMidpoint,
    RootOnGroup,
    RootOnOutgroup,
)
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.outgroups import offered_outgroups
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.naming import leaf_name
from fitchlab.core.theory.verdicts import Status


def outgroup_choice(document: Document) -> Node | None:
    options = [
        node(
            "option",
            {"value": each.label},
            f"{shortened(each.label, 50)} ({int(each.partition.sizes[each.index]):,})",
        )
        for each in offered_outgroups(document)
    ]
    attributes = edits(RootOnGroup(), "group") | {
        "aria-label": "Root on a group",
        "value": "",
        "class": "outgroups",
    }
    prompt = node("option", {"value": "", "disabled": True}, "Root on…")
    return node("select", attributes, prompt, *options) if options else None


def tools_card(screen: Screen) -> Node | None:
    if screen.state.tools != "prepare":
        return None
    document = screen.document
    outgroup = node(
        "form",
        edits(RootOnOutgroup(), "names") | {"class": "row"},
        node(
            "input",
            {
                "aria-label": "Outgroup",
                "placeholder": "A group, or gene, gene, …",
                "required": True,
            },
        ),
        node("button", {}, "Root on it"),
    )
    lengths = document.tree.has_lengths
    resolvable = document.analysis.status is Status.COMPATIBLE
    has_polytomy = resolvable and document.drawn.polytomy_count
    return card(
        "tools",
        "Prepare the tree",
        *_support_choice(document),
        *_threshold(document),
        outgroup,
        row(
            edit_button(
                "Root at the midpoint",
                RootAtMidpoint(),
                disabled=not lengths,
                title="" if lengths else "This tree has no branch lengths",
            ),
            outgroup_choice(document),
            edit_button("Ladderize", Ladderize()),
            samples.offer(screen),
            repair_button(screen, "urs") if has_polytomy else None,
        ),
        node("p", {"id": "root-place", "role": "status"}, _root_place(document)),
        *(preview(screen) if resolvable else ()),
        paragraph("To root on an edge, or to contract one, click that edge.", "caption"),
        close="tools",
    )


def _root_place(document: Document) -> str:
    """The root is often out of view, so this is how a user sees that rooting has worked."""
    tree = document.tree
    if tree.looks_unrooted:
        return "No root has been chosen yet."
    if tree.child_count[0] != 2:
        return f"The root has {counted(int(tree.child_count[0]), 'child', 'children')}."
    sides = sorted(tree.spans(tree.children(0).tolist()), key=lambda span: span[1] - span[0])
    groups = offered_outgroups(document)
    named = (
        (f"{shortened(group.name, 30)} ({counted(last - first + 1, 'gene')})", last - first + 1)
        for first, last in sides
        for group in groups
        if group.partition.sizes[group.index] == last - first + 1
        and group.genes[first : last + 1].all()
    )
    first, last = sides[0]
    unnamed = leaf_name(tree, first)
    if last > first:
        unnamed = f"a clade of {last - first + 1:,} genes ({unnamed} … {leaf_name(tree, last)})"
    name, size = next(named, (unnamed, last - first + 1))
    return f"Rooted between {name} and {counted(len(tree.leaves) - size, 'other gene')}."


def _support_choice(document: Document) -> list[Child]:
    tree, shows_all = document.tree, document.work.view.all_supports
    if len(tree.support_choices) < 2:
        return []
    options = []
    for name, values in tree.support_choices.items():
        label = f"Number {name}" if name.isdigit() else shortened(name, 24)
        examples = ", ".join(f"{value:g}" for value in values[~np.isnan(values)][:2])
        options.append(node("option", {"value": name}, f"{label} ({examples}, …)"))
    chooser = node(
        "select", edits(ChooseSupport(), "name") | {"value": tree.support_name}, *options
    )
    showing = button("Show all", Action.TOGGLE, "all_supports", pressed=shows_all, kind="check")
    return [
        node("div", {"class": "row baseline"}, field("The support that counts", chooser), showing)
    ]


def _threshold(document: Document) -> list[Child]:
    tree, threshold = document.tree, document.work.options.threshold
    if not (scale := tree.support_scale):
        return []
    slider = node(
        "input",
        edits(SetThreshold(), "value")
        | {"type": "range", "min": 0, "max": scale, "step": scale / 100, "value": threshold},
    )
    weak = int(document.weak_edges.sum())
    needs_advice = weak and not document.analysis.refinements
    advice = " Switch to “All refinements” to see what holds without them." if needs_advice else ""
    return [
        field(f"Contract edges with support below {threshold:g}", slider),
        paragraph(f"{counted(weak, 'edge')} contracted.{advice}", "caption two-lines"),
    ]
