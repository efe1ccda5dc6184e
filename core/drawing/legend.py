"""The legend, drawn with the same shapes as the tree."""

from dataclasses import dataclass

from fitchlab.core.documents.work import BLOCK_COLOURS
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Dot, Line, Look, Mark, Scene

SWATCH_WIDTH, SWATCH_HEIGHT = 34, 24


@dataclass(frozen=True)
class Entry:
    swatch: Scene
    label: str


def _swatch(stroke: style.Stroke | None, mark: Mark | None = None, arrow: bool = False) -> Scene:
    scene, y = Scene(SWATCH_WIDTH, SWATCH_HEIGHT), SWATCH_HEIGHT / 2
    if stroke:
        scene.dots += [Dot("from", 0, y, 0, 0), Dot("to", SWATCH_WIDTH, y, 0, 0)]
        scene.lines.append(
            Line("line", "from", "to", stroke.colour, stroke.width, stroke.dash, 0, arrow)
        )
    if mark:
        scene.dots.append(
            style.mark(
                mark,
                "",
                SWATCH_WIDTH / 2,
                y + 3 * ((mark is Mark.CLAIMED) - (mark is Mark.CUT)),
                "%" * (mark is Mark.FREQUENCY),
            )
        )
    return scene


def tree_legend(picture: Picture, scene: Scene, source: str = "file") -> list[Entry]:
    """The three classes always, and of the other signs those in the scene.

    `source` is what to call the file that claims transfers.
    """
    if picture.hidden:
        return []
    edges, work = style.EDGES, picture.document.work
    # Two colours, so that nobody takes the first block's for the sign of a forbidden edge.
    one, other, *_ = dict.fromkeys([*(block.colour for block in work.blocks[:50]), *BLOCK_COLOURS])
    width = edges[Look.COLOURED].width
    coloured = _swatch(style.Stroke(one, width))
    coloured.dots.append(
        Dot(
            "half", 0.75 * SWATCH_WIDTH, SWATCH_HEIGHT / 2, SWATCH_WIDTH / 2, width, "square", other
        )
    )
    if picture.scenario is not None:
        entries = [
            Entry(_swatch(edges[Look.TRANSFER], Mark.TRANSFER), "a transfer in this scenario"),
            Entry(_swatch(edges[Look.VERTICAL]), "no transfer in this one"),
            Entry(coloured, "within a block"),
        ]
    elif picture.has_verdicts:
        entries = [
            Entry(_swatch(edges[Look.ESSENTIAL], Mark.TRANSFER), "essential: must be a transfer"),
            Entry(_swatch(edges[Look.AMBIGUOUS]), "ambiguous: may be"),
            Entry(coloured, "forbidden: cannot be"),
        ]
    else:
        entries = [Entry(coloured, "on a path within a block")]
        if not picture.marks_every_conflict:
            entries.append(Entry(_swatch(edges[Look.CONFLICT]), "on paths of several"))
    present = scene.looks()
    if Look.UNCOLOURED_VERTEX in present:
        hollow = _swatch(None)
        hollow.dots.append(
            Dot("", SWATCH_WIDTH / 2, SWATCH_HEIGHT / 2, 11, 11, "round", "paper", "muted", 1.5)
        )
        entries.append(Entry(hollow, "uncoloured vertex"))
    if Look.LOOSE in present:
        entries.append(Entry(_swatch(edges[Look.LOOSE]), "leads to no block"))
    signs = {
        Mark.CONFLICT: "conflict",
        Mark.CLAIMED: f"transfer in the {source}" if "file" in work.claims else "true transfer",
        Mark.CUT: "your cut",
        Mark.DUPLICATION: "duplication",
        Mark.FREQUENCY: "of samples",
        Mark.PINNED: "pinned",
        Mark.ADDED: "new vertex",
    }
    marks = scene.marks()
    return entries + [
        Entry(_swatch(None, kind), text) for kind, text in signs.items() if kind in marks
    ]


def graph_legend(scene: Scene) -> list[Entry]:
    present = scene.looks()
    directed = any(line.arrow for line in scene.lines)
    labels = {
        Look.ESSENTIAL: "essential",
        Look.AMBIGUOUS: "ambiguous",
        Look.FORBIDDEN: "forbidden",
        Look.PRESENT: "in this scenario" if directed else "xenologs",
    }
    entries = [
        Entry(_swatch(style.ARCS[look], arrow=directed), label)
        for look, label in labels.items()
        if look in present
    ]
    return entries + [Entry(_swatch(None, Mark.TRUE), "true")] * (Mark.TRUE in scene.marks())


def nesting_legend() -> list[Entry]:
    return [
        Entry(_swatch(style.ARCS[Look.ESSENTIAL], Mark.TRANSFER), "lies within, by a transfer"),
        Entry(_swatch(style.ARCS[Look.AMBIGUOUS]), "direction open"),
    ]
