"""The legend: every block and group, and the signs that the page uses."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from fitchlab.core.basics.phrases import counted, quoted
from fitchlab.core.documents.work import BLOCK_COLOURS, Block
from fitchlab.core.drawing.figures import signs
from fitchlab.core.drawing.figures.drawing import (
    INK,
    MUTED,
    PAPER,
    Drawing,
    Pen,
    chip_width,
    through,
    tint,
)
from fitchlab.core.drawing.figures.lettering import SMALLEST, fitted, text_width, wrapped
from fitchlab.core.drawing.figures.margin import group_colours
from fitchlab.core.drawing.figures.panels import CELLS, GRID
from fitchlab.core.drawing.figures.signs import Sign
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Look, Mark, Point
from fitchlab.core.drawing.strips import shown_strips
from fitchlab.core.trees.tree import UNNAMED_SUPPORT

_LINE, _MOST_ENTRIES, _NARROW = 1.5, 2000, 36  # the first and last in font sizes
_Swatch = Callable[[Drawing, Point, float], object]  # draws around a centre, for a font size


@dataclass(frozen=True)
class _Entry:
    label: str
    swatch: _Swatch | None = None
    width: float = 2.4  # of the swatch, in font sizes


@dataclass(frozen=True)
class _Section:
    heading: str
    entries: list[_Entry]
    noun: str = "sign"
    total: int = 0  # if there are more than these entries


def _stroke(pen: Pen, mark: Mark | Sign | None = None, second: str = "") -> _Swatch:
    def draw(drawing: Drawing, at: Point, font: float) -> None:
        start, stop = (at[0] - 1.2 * font, at[1]), (at[0] + 1.2 * font, at[1])
        drawing.line(through([start, stop]), pen.scaled(font / 6))
        if second:
            drawing.line(through([at, stop]), pen._replace(colour=second).scaled(font / 6))
        if mark:
            signs.draw_mark(drawing, mark, at, font / 6)

    return draw


def _mark(kind: str) -> _Swatch:
    return lambda drawing, at, font: signs.draw_mark(drawing, kind, at, font / 6.5)


def _square(fill: str, rim: Pen | None = None, is_round: bool = False) -> _Swatch:
    return lambda drawing, at, font: drawing.box(at, font, font, fill, rim, is_round)


def _sample(words: str, bold: bool) -> _Swatch:
    fill = INK if bold else MUTED
    return lambda drawing, at, font: drawing.text(words, at, font, fill, "middle", bold)


def _wedge(drawing: Drawing, at: Point, font: float) -> None:
    corners = ((-1.1, 0), (1.1, -0.4), (1.1, 0.4))
    outline = through((at[0] + x * font, at[1] + y * font) for x, y in corners)
    drawing.area(outline, tint(MUTED, 0.5), Pen(MUTED, 0.5))


def _arrow(pen: Pen, drawing: Drawing, at: Point, font: float) -> None:
    start, tip = (at[0] - 1.2 * font, at[1]), (at[0] + 1.2 * font, at[1])
    drawing.arrow(start, tip, 0, pen.scaled(font / 6.5), 0.7 * font)


def _chip(block: Block, drawing: Drawing, at: Point, font: float) -> None:
    drawing.chip(block, at, font)


def _edge_entries(picture: Picture, used: set[str]) -> Iterator[_Entry]:
    pens, blocks = signs.EDGES, picture.document.used_blocks[:50]
    # Two colours, so that nobody takes the first block's for the sign of a forbidden edge.
    one, other, *_ = dict.fromkeys([*(block.colour for block in blocks), *BLOCK_COLOURS])
    coloured = _stroke(pens[Look.COLOURED]._replace(colour=one), second=other)
    is_classed = picture.has_verdicts and picture.scenario is None
    within = "forbidden: cannot be" if is_classed else "within a block"
    for look, label in {
        Look.ESSENTIAL: "essential: must be a transfer",
        Look.TRANSFER: "a transfer in this scenario",
        Look.AMBIGUOUS: "ambiguous: may be" + " a transfer" * ("edge essential" not in used),
        Look.COLOURED: within + " a transfer" * (is_classed and "edge essential" not in used),
        Look.VERTICAL: "forbidden, in no block" if is_classed else "no transfer in this one",
        Look.CONFLICT: "needed by several blocks",
        Look.LOOSE: "leads to no block",
    }.items():
        if f"edge {look}" in used:
            mark = Mark.TRANSFER if look in (Look.ESSENTIAL, Look.TRANSFER) else None
            yield _Entry(label, coloured if look is Look.COLOURED else _stroke(pens[look], mark))
        if look is Look.ESSENTIAL and Sign.TIED in used:
            yield _Entry("must be a transfer, but on a tie", _stroke(pens[look], Sign.TIED))
    is_file = "file" in picture.document.work.claims
    for kind, label in {
        Mark.CONFLICT: "conflict",
        Mark.CLAIMED: "transfer in the file" if is_file else "true transfer",
        Mark.CUT: "proposed transfer",
        Mark.DUPLICATION: "duplication",
        Mark.PINNED: "pinned",
        Mark.ADDED: "new vertex",
    }.items():
        if kind in used:
            yield _Entry(label, _mark(kind))
    if Mark.FREQUENCY in used:
        yield _Entry("of samples with this transfer", _sample("%", False))
    if Sign.WEDGE in used:
        yield _Entry("folded clade", _wedge)
        if Mark.TRANSFER in used and not used & {"edge essential", "edge transfer"}:
            yield _Entry("hides transfers", _mark(Mark.TRANSFER))


def _support_section(picture: Picture, used: set[str]) -> _Section:
    tree, entries = picture.tree, []
    top = tree.support_scale or 1
    strong, fair = (f"{share * top:g}" for share in (signs.STRONG_SUPPORT, signs.FAIR_SUPPORT))
    if Sign.STRONG in used:
        entries += [
            _Entry(f"≥ {strong}", _mark(Sign.STRONG), 0.6),
            _Entry(f"≥ {fair}", _mark(Sign.FAIR), 0.6),
        ]
    kinds = list(tree.support_choices) if picture.document.work.view.all_supports else []
    order = f" ({'/'.join(kinds)})" if len(kinds) > 1 else ""
    if Sign.TRANSFER_SUPPORTS in used:
        entries.append(_Entry(f"on an essential or ambiguous edge{order}", _sample("n", True), 1.7))
    if Sign.SUPPORTS in used:
        label = "on any other edge" if entries else f"on an edge{order}"
        entries.append(_Entry(label, _sample("n", False), 1.7))
    is_named = tree.support_name != UNNAMED_SUPPORT
    return _Section(f"Support ({tree.support_name})" if is_named else "Support", entries)


def _block_section(picture: Picture, is_grouped: bool) -> _Section:
    document = picture.document
    heading = f"Blocks ({document.work.blocks_from})" if document.work.blocks_from else "Blocks"
    groups: dict[str, list[Block]] = {}
    for block in document.used_blocks:
        groups.setdefault(is_grouped * block.group or block.name, []).append(block)
    entries = []
    for name, (block, *others) in list(groups.items())[:_MOST_ENTRIES]:
        if others:
            entries.append(_Entry(f"{name} ({len(others) + 1:,} blocks)", _square(block.colour), 1))
        else:
            label = "" if block.name == block.letter else block.name
            entries.append(_Entry(label, partial(_chip, block), chip_width(block.letter, 1)))
    noun = "block" if len(groups) == len(document.used_blocks) else "group"
    return _Section(heading, entries, noun, len(groups))


def _panel_sections(used: set[str]) -> Iterator[_Section]:
    words = {look: "in this scenario" if look is Look.PRESENT else look for look in CELLS}
    arcs = [
        _Entry(label, partial(_arrow, signs.ARCS[look]))
        for look, label in words.items()
        if f"arc {look}" in used
    ]
    yield _Section("Arcs", arcs + [_Entry("true", _mark(Mark.TRUE), 1)] * (Mark.TRUE in used))
    links = {
        "essential": _Entry("lies within, by a transfer", _stroke(signs.LINKS[Look.ESSENTIAL])),
        "ambiguous": _Entry("direction open", _stroke(signs.LINKS[Look.AMBIGUOUS])),
        "open": _Entry("order not decided", _square(PAPER, Pen(MUTED, 0.6), True)),
    }
    yield _Section("Nesting", [entry for name, entry in links.items() if f"link {name}" in used])
    cells = [
        _Entry(label, _square(CELLS[look], GRID), 1)
        for look, label in words.items()
        if f"cell {look}" in used
    ]
    yield _Section("Matrix", cells)
    arrow = _Entry("transfer, from donor to recipient", partial(_arrow, Pen(MUTED, 0.7)))
    yield _Section("Species tree", [arrow] * ("species" in used))


def _sections(picture: Picture, used: set[str], is_grouped: bool) -> list[_Section]:
    sections = [_block_section(picture, is_grouped)]
    strips = shown_strips(picture.document) if Sign.STRIPS in used else []
    for number, strip in enumerate(strips, 1):
        names = strip.column.groups.names
        groups = zip(names[:_MOST_ENTRIES], group_colours(strip), strict=False)
        entries = [_Entry(name, _square(colour), 1) for name, colour in groups]
        heading = f"{number}. " * (len(strips) > 1) + strip.column.name
        sections.append(_Section(heading, entries, "group", len(names)))
    sections += [
        _Section("Edges", list(_edge_entries(picture, used))),
        _support_section(picture, used),
        *_panel_sections(used),
    ]
    return [section for section in sections if section.entries]


def draw_legend(
    picture: Picture, used: set[str], width: float, height: float, font: float
) -> Drawing:
    """To fit, the type shrinks, then the pieces of a group share an entry, then lists are cut."""
    for is_grouped, sections, size, most in _attempts(picture, used, font):
        if drawing := _laid_out(sections, width, height, size, most):
            if is_grouped and _block_section(picture, is_grouped).noun == "group":
                drawing.notices.append("In the legend, the pieces of a group share an entry.")
            return drawing
    return Drawing(width, notices=["The legend is left out: there is no room for it."])


def _attempts(
    picture: Picture, used: set[str], font: float
) -> Iterator[tuple[bool, list[_Section], float, int]]:
    """Whether pieces are grouped, the sections, the font size and the most entries of a list."""
    for is_grouped in (False, True):
        sections = _sections(picture, used, is_grouped)
        for size in (font, (font + SMALLEST) / 2, SMALLEST):
            yield is_grouped, sections, size, _MOST_ENTRIES
    most = max(len(section.entries) for section in sections)
    while most := int(0.85 * most):
        yield True, sections, SMALLEST, most


def _laid_out(
    sections: list[_Section], width: float, height: float, font: float, most: int
) -> Drawing | None:
    """Headings stand before their entries, or above them in a narrow column. None if too high."""
    drawing, line, is_narrow = Drawing(width), _LINE * font, width < _NARROW * font
    widest = max((text_width(f"{each.heading}:", font, True) for each in sections), default=0)
    indent = 0 if is_narrow else min(widest, 0.3 * width) + font
    y = line / 2
    for section in sections:
        heading = fitted(f"{section.heading}:", indent - font if indent else width, font, True)
        drawing.text(heading, (0, y), font, bold=True)
        if heading != f"{section.heading}:":
            drawing.notices.append(f"The legend shortens the heading {quoted(section.heading)}.")
        entries = section.entries[: most if section.total else None]
        if more := max(section.total - len(entries), 0):
            entries = [*entries, _Entry(f"and {more:,} more", None, 0)]
            drawing.notices.append(
                f"The legend has no room for {more:,} of the {counted(section.total, section.noun)}"
                f" under {quoted(section.heading)}."
            )
        sizes = [
            (e.width + 0.45 * bool(e.label)) * font + text_width(e.label, font) for e in entries
        ]
        gap = 1.2 * font
        column = max(sizes) + gap
        # Lists of several lines are set in columns, unless one long entry would waste the room.
        is_grid = sum(sizes) + gap * len(sizes) > width - indent and (
            is_narrow or (section.total and column < 1.9 * (sum(sizes) / len(sizes) + gap))
        )
        x, y = indent, y + line * is_narrow
        for entry, size in zip(entries, sizes, strict=True):
            if x > indent and x + (column - gap if is_grid else size) > width:
                x, y = indent, y + line
            if entry.swatch:
                entry.swatch(drawing, (x + entry.width * font / 2, y), font)
            start = x + (entry.width + 0.45) * font
            is_long = x + size > width
            for row, words in enumerate(
                wrapped(entry.label, width - start, font) if is_long else [entry.label]
            ):
                y += 1.2 * font * bool(row)
                drawing.text(words, (start, y), font)
            x += column if is_grid else size + gap
            if y + line / 2 > height:
                return None
        drawing.height = y + line / 2
        y += line + font * (0.6 if is_narrow else 0.15)
    return drawing
