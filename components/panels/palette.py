"""The left column: the mode, the blocks and the view. The browser lists the blocks itself."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import control, edits, slot, switch
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Node, node, swatch
from fitchlab.core.basics.phrases import counted, shortened
from fitchlab.core.documents.commands.columns import BlocksFromColumn
from fitchlab.core.documents.commands.settings import SetRefinements
from fitchlab.core.documents.grouping import is_grouping
from fitchlab.core.drawing.layouts.folding import ALL_ROWS_UP_TO
from fitchlab.core.drawing.strips import shown_strips
from fitchlab.core.screen.screen import Screen


def layout() -> html.Aside:
    labelled: dict[str, Any] = {"aria-label": "Blocks and view"}
    legend: dict[str, Any] = {"aria-label": "Legend of the strips"}
    refinements = switch(
        "Which trees the classes hold for",
        control("As drawn", Action.EDIT, SetRefinements(value=False)),
        control(
            "All refinements",
            Action.EDIT,
            SetRefinements(value=True),
            title="Classes that hold however the polytomies are resolved",
        ),
    )
    return html.Aside(
        [
            switch(
                "What a click does",
                control("Paint", Action.SHOW, "mode", "paint", title="Put genes into blocks (P)"),
                control("Cut", Action.SHOW, "mode", "cut", title="Make edges transfers (C)"),
                control("Edit", Action.SHOW, "mode", "edit", title="Reshape the tree (E)"),
                control("Ask", Action.SHOW, "mode", "ask", title="Ask why, without painting (A)"),
            ),
            html.Div(
                [
                    html.H2("Blocks", title="Genes with no transfer between them"),
                    control(
                        "Columns…",
                        Action.COLUMNS,
                        className="quiet",
                        title="Taxa and other groups, from a table or from the names",
                    ),
                ],
                className="heading-row",
            ),
            slot("blocks-from"),
            slot("blocks"),
            control("+ New block", Action.NEW_BLOCK, title="N", id="new-block"),
            html.Div(
                [
                    control("Erase", Action.PICK, -1, title="Take genes out of their block (0)"),
                    control(
                        "Clear all", Action.CLEAR_BLOCKS, title="Take every gene out of its block"
                    ),
                ],
                className="row even erasing",
            ),
            slot("column-legend", role="region", tabIndex=0, **legend),
            html.Div(className="pushed"),
            html.Div([slot("polytomies", className="caption"), refinements], id="refinements"),
            control(
                "View…", Action.TOGGLE_TOOLS, "view", title="Layout, lengths, supports and folding"
            ),
            control(
                "Prepare the tree…",
                Action.TOGGLE_TOOLS,
                "prepare",
                title="Root, ladderize or contract",
                id="prepare",
            ),
        ],
        className="palette",
        **labelled,
    )


def _blocks_from(screen: Screen) -> list[Node]:
    document = screen.document
    if not document.data.columns:
        return []
    chosen = document.work.blocks_from
    columns = sorted(document.data.columns, key=lambda column: not is_grouping(column))
    options = [
        node("option", {"value": each.name}, f"from {shortened(each.name, 40)}") for each in columns
    ]
    prompt = node("option", {"value": "", "disabled": True}, "Blocks from…")
    attributes = edits(BlocksFromColumn(), "column") | {
        "aria-label": "Blocks from",
        "value": chosen,
    }
    return [node("select", attributes, prompt, *options)]


def _strip_legend(screen: Screen) -> list[Node]:
    document, nodes = screen.picture.document, []
    strips = shown_strips(document)
    has_wedges = bool(document.work.folded) or len(document.tree.leaves) > ALL_ROWS_UP_TO
    for number, strip in enumerate(strips, 1):
        nodes.append(
            node("h2", {}, f"{number}. " * (len(strips) > 1) + shortened(strip.column.name, 40))
        )
        for colour, name in strip.legend(has_wedges):
            nodes.append(
                node("div", {"class": "key", "title": name}, swatch(colour), node("span", {}, name))
            )
    return nodes


def _polytomies(screen: Screen) -> list[str]:
    """Without this caption, the switch below it is hidden: a binary tree has no refinement."""
    document = screen.document
    count = document.drawn.polytomy_count
    if not count and not document.work.options.refinements:
        return []
    return [counted(count, "polytomy", "polytomies")]


def parts(screen: Screen) -> dict[str, Any]:
    return {
        "#blocks-from": _blocks_from(screen),
        "#column-legend": _strip_legend(screen),
        "#polytomies": _polytomies(screen),
    }
