"""The link of the Share dialog as a QR code that fills a projector's screen."""

from typing import Any

import segno
from dash import Dash, Input, Output, html

from fitchlab.components.dialogs import addresses
from fitchlab.components.markup.controls import choice, dialog, slot

# What fits into 41 and into 137 squares a side. At 720 lines, the latter have four pixels each.
_FROM_AFAR, _FROM_NEARBY = 134, 1732
_POST_IT = "copy the link or save a handout under Share, and put that on the course page."
_DENSE = (
    "This link is long, so its code is fine-grained and will not scan from the back of a room. "
    f"Let students come close, or {_POST_IT}"
)
_TOO_LONG = (
    "This is too large for a code, so the one shown opens only FitchLab itself. "
    "Save a file or a handout under Share, and put that on the course page."
)


def layout() -> Any:
    words = [
        choice(
            "room-target", "The code opens", {"app": "FitchLab itself", "link": "This tree or task"}
        ),
        *addresses.layout("room"),
        slot("room-words", className="stack"),
    ]
    both = html.Div([slot("room-code"), html.Div(words, className="stack")], className="room")
    return dialog("room", "Join in", both, size="100%")


def _code(link: str) -> html.Img:
    # Black on white in the dark theme too: some cameras read no other.
    picture = segno.make_qr(link, error="L").svg_data_uri(light="white", omitsize=True)
    return html.Img(src=picture, alt="QR code of the link")


def _show(
    is_open: bool, is_only_local: bool, address: str, link: str, target: str
) -> tuple[Any, list[Any]]:
    if not is_open or is_only_local:
        return None, []
    if not address:
        return html.P("The code appears once you choose a network."), []
    link, warning = address if target == "app" else link, ""
    if not 0 < len(link.encode()) <= _FROM_NEARBY:
        link, warning = address, _TOO_LONG
    is_short = len(link) <= _FROM_AFAR
    typed = link if is_short else address
    start, mark, fragment = typed.partition("#")
    words = [
        html.P("Scan the code, or type" if is_short else "Scan the code. FitchLab itself is at"),
        html.P([start, html.Wbr(), mark + fragment], id="room-link"),
    ]
    if warning or not is_short:
        words.append(html.P(warning or _DENSE, className="card alarm"))
    return _code(link), words


def register(app: Dash) -> None:
    app.callback(
        Output("room-code", "children"),
        Output("room-words", "children"),
        Input("room-dialog", "opened"),
        Input("share-room", "hidden"),
        Input("share-address", "value"),
        Input("link", "value"),
        Input("room-target", "value"),
        prevent_initial_call=True,
    )(_show)
