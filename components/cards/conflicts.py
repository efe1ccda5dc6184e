"""A conflict with its repairs, and the preview of a repair."""

from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import (
    Child,
    Node,
    button,
    card,
    edit_button,
    node,
    offer,
    paragraph,
    row,
)
from fitchlab.core.basics.phrases import counted, listing
from fitchlab.core.documents import grouping, results
from fitchlab.core.documents.commands.blocks import MOST_NAMED, Repair, RepairKind
from fitchlab.core.documents.commands.edges import Unpin
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.verdicts import Status

_WAITING = "working it out…"
_REPAIRS: dict[RepairKind, tuple[str, str]] = {
    "split": ("Split blocks", "Splits into the fewest blocks that fit."),
    "set-aside": ("Set genes aside", "Takes the fewest genes out of their blocks."),
    "merge": ("Merge blocks", "Merges the blocks that meet, and no others."),
    "resolve": (
        "Resolve the polytomies",
        "Adds just the vertices that part the blocks (the paper’s T*).",
    ),
    "urs": (
        "Resolve fully",
        "Adds uncoloured vertices until none fits (the paper’s URS tree). Whatever is "
        "ambiguous over all refinements is then ambiguous as drawn.",
    ),
}


def repair_button(screen: Screen, repair: RepairKind) -> Node:
    overlay = screen.overlay
    pressed = bool(overlay and overlay.kind == "repair" and overlay.repair == repair)
    wanted = None if pressed else {"kind": "repair", "repair": repair}
    return button(_REPAIRS[repair][0], Action.SHOW, "overlay", wanted, pressed=pressed)


def preview(screen: Screen) -> list[Child]:
    if not screen.overlay or screen.overlay.kind != "repair":
        return []
    repair, before, after = screen.overlay.repair, screen.document, screen.picture.document
    if repair == "set-aside":
        found = results.set_aside(before.drawn, before.partition)
        names = [before.tree.leaves[rank] for rank in found.ranks.tolist()]
        outcome = f"{grouping.how_good(found)} These go: {listing(names, MOST_NAMED)}."
        outcome = outcome if names else "The blocks fit already, so none has to go."
    elif repair in ("merge", "split"):
        outcome = f"{counted(len(before.partition), 'block')} become {len(after.partition):,}."
        if repair == "split" and (ties := screen.ties(before, grouping.to_split(before))):
            tied = ties.score - int(ties.firm.sum())
            outcome += f" Of the transfers, {tied:,} could as well lie on another edge." * bool(
                tied
            )
    else:
        added = counted(after.drawn.size - before.drawn.size, "new vertex", "new vertices")
        outcome = f"It takes {added}."
    return [
        row(
            edit_button("Apply", Repair(how=repair), kind="primary"),
            button("Cancel", Action.CLEAR, "overlay"),
        ),
        paragraph(f"{_REPAIRS[repair][1]} {outcome}"),
    ]


def conflict_card(screen: Screen) -> Node | None:
    if not screen.selected.collisions:
        return None
    document, number = screen.document, screen.selected.collision_number
    status, collision = document.analysis.status, screen.selected.collisions[number]
    span = document.drawn.span(collision.vertex)
    following = number + 1 if number + 1 < len(screen.selected.collisions) else 0
    looking = [
        button("Show the paths", Action.SHOW_CONFLICT, number, span),
        button(
            "Another conflict",
            Action.SHOW_CONFLICT,
            following,
            document.drawn.span(screen.selected.collisions[following].vertex),
        )
        if len(screen.selected.collisions) > 1
        else None,
    ]
    if status is Status.COMPATIBLE:
        if document.analysis.refinements:
            return None
        spans = document.drawn.spans(collision.pins)
        unpin = edit_button(
            f"Remove {'this pin' if len(spans) == 1 else 'these pins'}", Unpin(edges=spans)
        )
        return card(
            "conflict", "The pins cannot hold", paragraph(collision.message), row(unpin, *looking)
        )
    kinds: list[RepairKind] = ["split", "set-aside", "merge"]
    if status is Status.R_COMPATIBLE:
        kinds = ["resolve", "urs", *kinds]
    previewing = preview(screen)
    title = (
        "Two blocks collide" if status is Status.INCOMPATIBLE else "Two blocks meet in a polytomy"
    )
    message = collision.message
    if document.work.blocks_from and not screen.selected.at("conflict"):
        title = "The groups are mixed in this tree"
        message = (
            "So they cannot be blocks as they are. There are three ways on."
            if status is Status.INCOMPATIBLE
            else message
        )
    cutting = "In Cut mode, your first cut replaces these blocks; Undo brings them back."
    offers = [offer(repair_button(screen, each), _outcome(screen, each)) for each in kinds]
    return card(
        "conflict",
        title,
        None if previewing else paragraph(message),
        paragraph(cutting, "caption") if screen.state.mode == "cut" else None,
        node("div", {"class": "offers"}, *offers),
        *(previewing or [row(*looking)]),
    )


def _outcome(screen: Screen, repair: RepairKind) -> str:
    """What a repair would give, in a few words."""
    document = screen.document
    if repair == "split":
        ties = screen.ties(document, grouping.to_split(document))
        return (
            f"{counted(ties.score, 'transfer')}, {int(ties.firm.sum()):,} firm"
            if ties
            else _WAITING
        )
    if repair == "set-aside":
        if not (found := screen.set_aside):
            return _WAITING
        most = "" if found.at_least == len(found.ranks) else "at most "
        return (
            f"{most}{len(found.ranks):,} of {counted(int(document.partition.sizes.sum()), 'gene')}"
        )
    if repair == "merge":
        if (left := screen.merged_count) is None:
            return _WAITING
        return f"leaves {left:,} of {counted(len(document.partition), 'block')}"
    return "keeps the blocks, changes the tree"
