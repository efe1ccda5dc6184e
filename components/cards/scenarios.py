"""Stepping through the scenarios."""

from fitchlab.components.markup import Child, Node, button, card, paragraph, row
from fitchlab.components.server.screen import Overlay
from fitchlab.components.server.stage import Stage
from fitchlab.core.basics.phrases import big_number, counted


def scenario_card(stage: Stage) -> Node | None:
    overlay = stage.overlay
    if not overlay or overlay.kind not in ("scenario", "largest"):
        return None
    largest = overlay.kind == "largest"
    choices = [
        ("All", {"kind": "scenario"}, not largest and not overlay.smallest),
        ("Fewest transfers", {"kind": "scenario", "smallest": True}, overlay.smallest),
        ("Largest (H*)", {"kind": "largest"}, largest),
    ]
    return card(
        "scenario",
        "Scenarios",
        row(*(button(label, "show", "overlay", each, pressed=on) for label, each, on in choices)),
        *(_largest(stage, overlay) if largest else _stepping(stage, overlay)),
        paragraph("These are the scenarios of the tree as drawn.", "caption")
        if stage.document.analysis.refinements
        else None,
        close="overlay",
    )


def _steps(enabled: bool, *more: Child) -> Child:
    return row(
        button("Previous", "step", -1, disabled=not enabled),
        button("Next", "step", 1, disabled=not enabled),
        *more,
    )


def _stepping(stage: Stage, overlay: Overlay) -> list[Child]:
    count, shown = stage.scenarios.count(), stage.picture.scenario
    which = f"Scenario {stage.scenario_number + 1:,}" if overlay.seed is None else "A random one"
    size = counted(0 if shown is None else int(shown.sum()), "transfer")
    return [
        _steps(count > 1, button("Random", "sample", disabled=count == 1)),
        paragraph(f"{which} of {big_number(count)}, with {size}."),
        paragraph(
            "The scenarios are counted, not weighed: a share of them is no probability.", "caption"
        ),
    ]


def _largest(stage: Stage, overlay: Overlay) -> list[Child]:
    components = stage.components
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
