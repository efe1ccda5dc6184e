"""Where the groups are to come from, while there are no blocks yet."""

from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import (
    Node,
    button,
    card,
    edit_button,
    node,
    offer,
    paragraph,
    row,
)
from fitchlab.core.basics.phrases import listing, shortened
from fitchlab.core.documents.commands.columns import BlocksFromColumn
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.grouping import is_grouping
from fitchlab.core.documents.summary import is_untouched
from fitchlab.core.screen.screen import Screen

_MOST_OFFERED = 12
_MOST_PAINTED = 30


def awaits_groups(document: Document) -> bool:
    work = document.work
    return (
        len(work.runs) == 1
        and not work.blocks_from
        and any(map(is_grouping, document.data.columns))
        and "file" not in work.claims
    )


def is_blank(screen: Screen) -> bool:
    """A tree too large to paint by hand, with all genes still in one block."""
    document = screen.document
    is_plain = not (screen.lesson or screen.overlay or screen.state.mode in ("cut", "edit"))
    return is_untouched(document) and is_plain and len(document.tree.leaves) > _MOST_PAINTED


def groups_card(screen: Screen) -> Node | None:
    document = screen.document
    if is_blank(screen) and not awaits_groups(document):
        return card(
            "groups",
            "Do you know the taxon of each gene?",
            paragraph("Then FitchLab finds the fewest transfers that explain the tree."),
            row(
                button("Add a table…", Action.CHOOSE_FILES),
                button("Take it from the names…", Action.COLUMNS),
            ),
        )
    if not awaits_groups(document):
        return None
    columns = [each for each in document.data.columns if is_grouping(each)]
    offers = [
        offer(
            edit_button(shortened(column.name, 24), BlocksFromColumn(column=column.name)),
            listing(column.groups.names, 2, 24),
        )
        for column in columns[:_MOST_OFFERED]
    ]
    more = "All columns are under “Blocks from”." * (len(offers) < len(document.data.columns))
    return card(
        "groups",
        "Which column holds the groups?",
        node("div", {"class": "offers"}, *offers),
        paragraph(more, "caption"),
    )
