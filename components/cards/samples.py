"""In how many bootstrap or posterior trees an arc holds."""

from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Child, button, edit_button, node, paragraph, row
from fitchlab.core.basics.phrases import counted, listing, shortened
from fitchlab.core.documents.commands.settings import SetSamples
from fitchlab.core.screen.screen import Screen

_FEW_LEAVES = 12


def arc_in_samples(
    screen: Screen, source: int, target: int, with_notes: bool = True
) -> list[Child]:
    if not screen.document.data.samples:
        return []
    found = screen.in_samples(source, target)
    if found is None:
        return [paragraph("Counting in the samples of trees…", "caption")]
    counts = found.counts[source, target]
    shares = {
        "essential in": counts.essential,
        "ambiguous in": counts.ambiguous,
        "forbidden in": counts.forbidden,
    }
    each = "each " * (found.trees > 1)
    text = f"Of {counted(found.trees, 'sampled tree')}, {each}rerooted to match this one, it is "
    text += listing([f"{words} {count:,}" for words, count in shares.items()]) + "."
    if counts.no_scenario:
        text += f" In {counts.no_scenario:,} the two blocks do not fit."
    method = " ".join(["Each pair is judged alone.", *found.notices])
    return [
        node("p", {"class": "said"}, text),
        paragraph(method, "caption") if with_notes else None,
    ]


def offer(screen: Screen) -> Child:
    if screen.document.data.samples or screen.lesson:
        return None
    return button("Test on bootstrap trees…", Action.DIALOG, "samples")


def offer_if_inferred(screen: Screen) -> Child:
    """A small tree is mostly drawn by hand, and its cards stay short."""
    return offer(screen) if len(screen.document.tree.leaves) > _FEW_LEAVES else None


def attached(screen: Screen) -> list[Child]:
    if not (samples := screen.document.data.samples):
        return []
    skipped = f", after a burn-in of {samples.burn_in:,}" * bool(samples.burn_in)
    text = (
        f"{counted(len(samples.trees), 'tree')} from {shortened(samples.name)}{skipped}. Click "
        "an arc for their count."
    )
    return [paragraph(text), row(edit_button("Remove the samples", SetSamples()))]
