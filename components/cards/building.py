"""Edit mode: what can be done to the chosen gene or clade, and the tree as text."""

import json
import zlib
from typing import Literal

from fitchlab.components.markup.controls import acts, edits
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import (
    Child,
    Node,
    button,
    card,
    edit_button,
    node,
    paragraph,
    row,
)
from fitchlab.core.basics.phrases import capitalized, counted, listing, shortened
from fitchlab.core.documents import newick_text
from fitchlab.core.documents.commands import building
from fitchlab.core.documents.commands.tree import Contract, RootOnEdge
from fitchlab.core.screen.screen import Screen
from fitchlab.core.trees.tree import Tree

_MOST_LISTED_CHILDREN = 200
_SHIFTS: tuple[tuple[str, Literal[-1, 1], str, int], ...] = ("↑", -1, "Up", 0), ("↓", 1, "Down", -1)


def _name(tree: Tree, vertex: int) -> str:
    first, last = tree.span(vertex)
    if first == last:
        return shortened(tree.leaves[first], 40)
    return listing(tree.leaves[first : min(last + 1, first + 2)], 2, 20) + (
        f", with {last - first - 1:,} more" if last - first > 1 else ""
    )


def clade_card(screen: Screen) -> Node | None:
    tree, vertex = screen.document.drawn, screen.edited_clade
    if vertex is None or screen.overlay:
        return None
    span, is_leaf = tree.span(vertex), tree.is_leaf(vertex)
    title = f"{'gene' if is_leaf else 'clade of'} {_name(tree, vertex)}" if vertex else "the root"
    swap = edit_button("Swap children", building.SwapChildren(clade=span), title="S")
    adding = node(
        "form",
        edits(building.AddGene(clade=span), "name") | {"class": "row", "id": f"add-{tree.size}"},
        node("input", {"aria-label": "Name of the new gene", "placeholder": "New gene’s name"}),
        node("button", {}, "Add a gene on this edge" if vertex else "Add an outgroup"),
    )
    controls: list[Child] = [swap]
    if vertex:
        siblings = tree.children(int(tree.parent[vertex]))
        has_root = bool(tree.parent[vertex] == 0) and len(siblings) == 2
        controls = [
            button("Move…", Action.PICK_UP, span, title="Then click where it is to go (M)"),
            button("Rename", Action.ASK_FOR_NAME, span, title="F2") if is_leaf else None,
            edit_button("Delete", building.DeleteClade(clade=span)),
            *(
                edit_button(
                    arrow,
                    building.ShiftClade(clade=span, by=by, or_stay=True),
                    name=f"{word} among its siblings",
                    title=f"{word} among its siblings",
                    disabled=bool(siblings[end] == vertex),
                )
                for arrow, by, word, end in _SHIFTS
            ),
            *([] if is_leaf else [swap, edit_button("Contract", Contract(edge=span))]),
            edit_button("Root here", RootOnEdge(edge=span), disabled=has_root),
        ]
    return card(
        "clade",
        capitalized(title),
        row(*controls),
        adding,
        _grouping(tree, vertex),
        close="selection",
    )


def _grouping(tree: Tree, vertex: int) -> Node | None:
    children = tree.children(vertex).tolist()
    if len(children) < 3:
        return None
    boxes = [
        node(
            "label",
            {},
            node("input", {"type": "checkbox", "value": json.dumps(tree.span(child))}),
            _name(tree, child),
        )
        for child in children[:_MOST_LISTED_CHILDREN]
    ]
    order = zlib.crc32(json.dumps(boxes).encode())
    unlisted = counted(len(children) - len(boxes), "more child", "more children")
    return node(
        "form",
        # With its own id, a form does not inherit the ticks of another vertex or order.
        edits(building.GroupClades(), "clades") | {"class": "stack", "id": f"group-{order}"},
        paragraph("Tick the children that are to form a clade.", "caption"),
        node("div", {"class": "ticks", "role": "group", "aria-label": "Children"}, *boxes),
        paragraph(f"{unlisted} can be dragged." * (len(boxes) < len(children)), "caption"),
        row(node("button", {}, "Group the ticked")),
    )


def newick_card(screen: Screen) -> Node | None:
    if not screen.is_editing:
        return None
    tree = screen.document.drawn
    if len(tree.leaves) > newick_text.MOST_GENES:
        limit = f"Past {newick_text.MOST_GENES:,} genes the text is not shown; Export writes it."
        return card("newick", "Newick", paragraph(limit, "caption"))
    text = node(
        "textarea",
        {
            "id": "newick-text",
            "aria-label": "The tree as Newick",
            "aria-describedby": "newick-mistake",
            "spellcheck": "false",
            "autocapitalize": "off",
            "rows": 2,
            "value": newick_text.newick_text(tree),
        },
    )
    kept = "Supports and labels stay with their clades." * bool(tree.support_scale or tree.labels)
    form = node(
        "form",
        acts(Action.APPLY_NEWICK) | {"class": "stack"},
        text,
        node("p", {"id": "newick-mistake", "class": "warning", "role": "alert"}),
        row(
            node("button", {"title": "Enter"}, "Draw this text"),
            node("button", {"type": "reset", "title": "The drawn tree’s text (Esc)"}, "Restore"),
            paragraph(kept, "caption"),
        ),
    )
    return card("newick", "Newick", form)
