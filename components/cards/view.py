"""How the tree and the graph are drawn."""

from typing import get_args

from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Node, button, card, edit_button, node, row
from fitchlab.core.documents.commands.edges import FoldAll
from fitchlab.core.documents.commands.settings import SetLayout
from fitchlab.core.documents.work import LayoutName
from fitchlab.core.screen.screen import Screen


def view_card(screen: Screen) -> Node | None:
    if screen.state.tools != "view":
        return None
    tree, work = screen.document.drawn, screen.document.work
    layouts = [
        edit_button(name.capitalize(), SetLayout(value=name), pressed=work.view.layout == name)
        for name in get_args(LayoutName)
    ]
    choices = {
        "lengths": ("Branch lengths", tree.has_lengths),
        "supports": ("Supports", tree.support_scale is not None),
        "forbidden_arcs": ("Forbidden arcs", True),
    }
    checks = [
        button(
            label,
            Action.TOGGLE,
            name,
            pressed=getattr(work.view, name),
            kind="check",
            disabled=not possible,
        )
        for name, (label, possible) in choices.items()
    ]
    return card(
        "view",
        "View",
        node("div", {"class": "switch", "role": "group", "aria-label": "Layout"}, *layouts),
        row(*checks),
        row(
            edit_button("Fold what holds no transfer", FoldAll()),
            edit_button("Unfold all", FoldAll(value=False), disabled=not work.folded),
        ),
        close="tools",
    )
