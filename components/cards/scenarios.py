"""Stepping through the scenarios."""

from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Child, Node, button, card, paragraph, row
from fitchlab.core.basics.arrays import Mask
from fitchlab.core.basics.phrases import big_number, counted
from fitchlab.core.screen.overlays import Stepping
from fitchlab.core.screen.screen import Screen


def scenario_card(screen: Screen) -> Node | None:
    if not (stepping := screen.stepping):
        return None
    overlay = stepping.overlay
    largest = overlay.kind == "largest"
    choices = [
        ("All", {"kind": "scenario"}, not largest and not overlay.smallest),
        ("Fewest transfers", {"kind": "scenario", "smallest": True}, overlay.smallest),
        ("Largest (H*)", {"kind": "largest"}, largest),
    ]
    return card(
        "scenario",
        "Scenarios",
        row(
            *(
                button(label, Action.SHOW, "overlay", each, pressed=on)
                for label, each, on in choices
            )
        ),
        *(_largest(stepping) if largest else _stepping(stepping, screen.picture.scenario)),
        paragraph("These are the scenarios of the tree as drawn.", "caption")
        if screen.document.analysis.refinements
        else None,
        close="overlay",
    )


def _steps(enabled: bool, *more: Child) -> Child:
    return row(
        button("Previous", Action.STEP, -1, disabled=not enabled),
        button("Next", Action.STEP, 1, disabled=not enabled),
        *more,
    )


def _stepping(stepping: Stepping, shown: Mask | None) -> list[Child]:
    count, overlay = stepping.scenarios.count(), stepping.overlay
    which = f"Scenario {stepping.number + 1:,}" if overlay.seed is None else "A random one"
    size = counted(0 if shown is None else int(shown.sum()), "transfer")
    return [
        _steps(count > 1, button("Random", Action.SAMPLE, disabled=count == 1)),
        paragraph(f"{which} of {big_number(count)}, with {size}."),
        paragraph(
            "The scenarios are counted, not weighed: a share of them is no probability.", "caption"
        ),
    ]


def _largest(stepping: Stepping) -> list[Child]:
    components, overlay = stepping.components, stepping.overlay
    if not components:
        return [paragraph("No edge can be a transfer, so the only scenario is the empty one.")]
    number = overlay.index % len(components)
    return [
        _steps(len(components) > 1),
        paragraph(
            f"Component {number + 1:,} of {len(components):,} is lit: "
            f"{counted(len(components[number]), 'edge')}."
        ),
        paragraph(
            "H* cuts every edge that can be cut. Coloured vertices divide it into components, and "
            "what is cut in one has no effect on the others.",
            "caption",
        ),
    ]
