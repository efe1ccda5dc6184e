"""A conflict with its repairs, and the preview of a repair."""

from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Child, Node, button, card, edit_button, paragraph, row
from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents.commands.blocks import Repair, RepairKind
from fitchlab.core.documents.commands.edges import Unpin
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.verdicts import Status

_REPAIRS: dict[RepairKind, tuple[str, str]] = {
    "merge": ("Merge blocks", "Merges the blocks that meet, and no others."),
    "split": (
        "Split blocks",
        "Splits into the fewest blocks that fit. Other splits may do as well.",
    ),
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
    if repair in ("merge", "split"):
        outcome = f"{counted(len(before.partition), 'block')} become {len(after.partition):,}."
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
    repairs: list[RepairKind] = ["merge", "split"]
    if status is Status.R_COMPATIBLE:
        repairs = ["resolve", "urs", *repairs]
    previewing = preview(screen)
    cutting = "In Cut mode, your first cut replaces these blocks; Undo brings them back."
    return card(
        "conflict",
        "Two blocks collide" if status is Status.INCOMPATIBLE else "Two blocks meet in a polytomy",
        None if previewing else paragraph(collision.message),
        paragraph(cutting, "caption") if screen.state.mode == "cut" else None,
        row(*(repair_button(screen, repair) for repair in repairs), label="Preview"),
        *(previewing or [row(*looking)]),
    )
