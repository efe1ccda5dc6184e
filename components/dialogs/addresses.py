"""Which address a link starts with. Two dialogs offer the choice, and show the same answer."""

from functools import partial
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, ctx, html, no_update

from fitchlab.components.markup.controls import slot
from fitchlab.core.teaching.room import NO_NETWORK, Room

_DIALOGS = ("share", "room")
_ONLY_HERE = (
    "This link will not work for others: it leads to this computer alone. Save a handout for them, "
    "or start “fitchlab --class” to serve a room. Whoever has FitchLab can paste it under Open."
)


def layout(dialog: str) -> list[Any]:
    choice = dmc.RadioGroup(
        html.Div(id=f"{dialog}-networks", className="networks"),
        id=f"{dialog}-address",
        label="This computer is on several networks. Which one are the others on?",
    )
    return [
        slot(f"{dialog}-choice", children=choice, hidden=True),
        html.P(id=f"{dialog}-reach", className="card alarm", hidden=True),
    ]


def _offer(room: Room | None, page: dict[str, Any]) -> tuple[dict[str, str], str]:
    """The addresses, and a warning if they will not do for others."""
    own = {page["address"]: ""}
    if not page["isLocal"]:
        return own, ""
    if room is None:
        return own, _ONLY_HERE
    addresses = room.addresses()
    return (addresses, room.warning) if addresses else (own, f"{NO_NETWORK} Or save a handout.")


def _choose(room: Room | None, page: dict[str, Any], in_share: str, in_room: str) -> list[Any]:
    addresses, warning = _offer(room, page)
    chosen = in_room if ctx.triggered_id == "room-address" else in_share
    if chosen not in addresses:
        chosen = next(iter(addresses)) if len(addresses) == 1 else ""
    radios = [dmc.Radio(label=f"{name}: {each}", value=each) for each, name in addresses.items()]
    # Radio buttons that are made anew lose the keyboard's focus.
    listed = radios if "share-page.data" in ctx.triggered_prop_ids else no_update
    is_only_local = page["isLocal"] and page["address"] in addresses
    each_dialog = [chosen, listed, len(addresses) < 2, warning, not warning]
    return [*each_dialog * len(_DIALOGS), is_only_local]


def register(app: Dash, room: Room | None) -> None:
    outputs = [
        ("address", "value"),
        ("networks", "children"),
        ("choice", "hidden"),
        ("reach", "children"),
        ("reach", "hidden"),
    ]
    app.callback(
        *(Output(f"{dialog}-{name}", what) for dialog in _DIALOGS for name, what in outputs),
        Output("share-room", "hidden"),
        Input("share-page", "data"),
        *(Input(f"{dialog}-address", "value") for dialog in _DIALOGS),
        prevent_initial_call=True,
    )(partial(_choose, room))
