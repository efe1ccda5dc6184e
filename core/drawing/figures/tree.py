"""The gene tree within a given room: folded, or without names, if it must be."""

import math
from dataclasses import dataclass

import numpy as np

from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.drawing.figures.branches import Branches
from fitchlab.core.drawing.figures.drawing import INK, Drawing, Pen, through
from fitchlab.core.drawing.figures.lettering import LEADING, SMALLEST, text_width
from fitchlab.core.drawing.figures.margin import Margin, Widths
from fitchlab.core.drawing.figures.projection import SWEEP, Circular, Projection, Rectangular
from fitchlab.core.drawing.figures.rows import (
    Plan,
    count_within,
    hidden_findings,
    is_wedge,
    marked_edges,
    plan_rows,
)
from fitchlab.core.drawing.layouts.places import scale_bar
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.strips import shown_strips

_CLOSEST_NAMES, _CLOSEST_LINES = LEADING * SMALLEST, 0.95
_ROOT, _HEADINGS, _SCALE_BAR, _PAD = 5, 11, 13, 3


@dataclass(frozen=True)
class TreeRoom:
    """With `fills` the tree takes all the height, and else what it needs of it."""

    width: float
    height: float
    font: float
    is_circular: bool
    has_strips: bool
    fills: bool


@dataclass(frozen=True)
class _Fit:
    plan: Plan
    margin: Margin
    widths: Widths
    projection: Projection
    tips: float
    height: float

    @property
    def spare(self) -> float:
        """The pitch of the rows, as a share of what their names need."""
        return self.projection.pitch(self.tips + self.widths.strips) / (LEADING * self.widths.font)


def draw_tree(picture: Picture, room: TreeRoom) -> Drawing:
    """Names are given up only to show transfers that folding would hide."""
    most = _most_rows(room, _CLOSEST_NAMES)
    while (fit := _fit(picture, room, plan_rows(picture, most), True)).spare < 1 - 1e-9:
        rows = len(fit.plan.rows)
        if rows <= 2:
            break
        most = max(min(rows - 1, int(rows * fit.spare)), 2)
    if fit.plan.hides_findings or fit.spare < 1 - 1e-9:
        plan = plan_rows(picture, _most_rows(room, _CLOSEST_LINES))
        if not plan.hides_findings or fit.spare < 1 - 1e-9:
            drawing, unwritten = _drawn(picture, room, _fit(picture, room, plan, False))
            if not unwritten or fit.spare < 1 - 1e-9:
                return drawing
    return _drawn(picture, room, fit)[0]


def _most_rows(room: TreeRoom, pitch: float) -> int:
    length = SWEEP * 0.42 * min(room.width, room.height) if room.is_circular else room.height
    return max(int(length / pitch), 2)


def _has_scale(picture: Picture) -> bool:
    return picture.document.work.view.lengths and picture.tree.has_lengths


def _fit(picture: Picture, room: TreeRoom, plan: Plan, has_names: bool) -> _Fit:
    """With the largest type at which the names are whole and apart."""
    strips = shown_strips(picture.document) if room.has_strips else []
    spells_blocks = not room.is_circular and room.width > 300
    margin = Margin(picture, plan.rows, strips, has_names, spells_blocks)
    font = round(4.6 * room.font) / 4 if has_names else SMALLEST
    if room.is_circular and has_names and len(margin.rows) > 50:  # the tree needs the radius more
        font = max(round(3.4 * room.font) / 4, SMALLEST)
    while True:
        fit = (_circular if room.is_circular else _rectangular)(picture, room, plan, margin, font)
        if font <= SMALLEST or (fit.spare >= 1 and not fit.widths.is_cut):
            return fit
        font -= 0.25


def _rectangular(picture: Picture, room: TreeRoom, plan: Plan, margin: Margin, font: float) -> _Fit:
    widths, rows = margin.widths(font, 0.58 * room.width), len(margin.rows)
    top = _PAD + max(_HEADINGS, 1.4 * font) * margin.has_headings
    below = _PAD + _SCALE_BAR * _has_scale(picture)
    easy = 5 * font if room.fills else max(1.35 * font, min(2.6 * font, 200 / rows))
    pitch = min((room.height - top - below) / rows, easy)
    projection = Rectangular(top, pitch)
    return _Fit(
        plan, margin, widths, projection, room.width - widths.total, top + rows * pitch + below
    )


def _circular(picture: Picture, room: TreeRoom, plan: Plan, margin: Margin, font: float) -> _Fit:
    rows = len(margin.rows)
    # A large circle leaves a corner for the scale bar.
    below = _SCALE_BAR * (_has_scale(picture) and min(room.width, room.height) < 200)
    radius = min(room.width, room.height - below) / 2
    widths = margin.widths(font, (0.6 if margin.columns else 0.5) * radius)
    if not room.fills:
        radius = min(radius, widths.total + max(100, 2.2 * font * rows / SWEEP))
    tips = max(radius - widths.total - 0.5, _ROOT + 1)
    gap = max(2 * math.pi - SWEEP, 2.2 * font / tips * margin.has_headings)
    gap = min(gap, math.pi)
    centre = room.width / 2, radius
    projection = Circular(centre, (2 * math.pi - gap) / rows, (gap - math.pi) / 2)
    return _Fit(plan, margin, widths, projection, tips, 2 * radius + below)


def _drawn(picture: Picture, room: TreeRoom, fit: _Fit) -> tuple[Drawing, int]:
    """Also how many numbers found no place."""
    drawing = Drawing(room.width, fit.height, notices=_notices(picture, fit))
    font = fit.widths.font
    fit.margin.draw(drawing, fit.projection, fit.tips, fit.widths)
    root = max(_ROOT, 0.05 * fit.tips * room.is_circular)
    branches = Branches(picture, fit.plan.places, drawing, fit.projection, (root, fit.tips), font)
    if branches.longest:
        left = max(room.width - fit.height, 0) / 2 + 1 if room.is_circular else root
        bar = scale_bar(branches.longest, fit.tips - root, (left, fit.height - 2))
        size, words, y = min(font, 7), f"{bar.length:g}", fit.height - 2
        ends = [(left, y - 1.5), (left, y), (left + bar.width, y), (left + bar.width, y - 1.5)]
        drawing.line(through(ends), Pen(INK, 0.6), "scale")
        middle = left + max(bar.width, text_width(words, size)) / 2, y - 1.5 - size / 2
        drawing.text(words, middle, size, anchor="middle")
        branches.space.take(middle, max(bar.width, text_width(words, size)), size + 4)
    branches.draw()
    return drawing, branches.unwritten


def _notices(picture: Picture, fit: _Fit) -> list[str]:
    view, notices = picture.document.work.view, []
    wedges = list(filter(is_wedge, fit.plan.places))
    if wedges:
        genes = sum(wedge.span[1] - wedge.span[0] + 1 for wedge in wedges)
        by_hand = len(wedges) - fit.plan.wedges
        why = f", {by_hand:,} by hand" if by_hand else ""
        why = f" to fit the page{why}" if fit.plan.wedges else " by hand"
        found = [hidden_findings(picture, wedge) for wedge in wedges]
        marked = marked_edges(picture)
        counts = [*map(sum, zip(*found, strict=True))]
        counts.append(sum(count_within(marked, *wedge.hidden) for wedge in wedges))
        is_safe = picture.has_verdicts and not any(counts)
        duplications = np.array(sorted(picture.events.duplications), np.int64)
        counts.append(sum(count_within(duplications, *wedge.hidden) for wedge in wedges))
        nouns = "conflict", "transfer", "ambiguous edge", "marked edge", "duplication"
        hidden = [counted(n, noun) for n, noun in zip(counts, nouns, strict=True) if n]
        if view.supports and picture.tree.support_scale:
            hidden.append("the supports inside them")
        notices.append(
            f"{genes:,} of the {len(picture.tree.leaves):,} genes are folded into "
            f"{counted(len(wedges), 'wedge')}{why}."
            + " No transfer is hidden." * is_safe
            + (f" Wedges hide {listing(hidden)}." if hidden else "")
        )
    if not fit.margin.names:
        lost = ["The names of the genes", *["the labels of the wedges"] * bool(wedges)]
        lost += [f"the column {quoted(name)}" for name in view.texts]
        notices.append(f"{listing(lost)} are left out: they would be smaller than 5 pt.")
    if view.lengths and not picture.tree.has_lengths:
        notices.append("The tree has no branch lengths to draw.")
    elif view.lengths and (odd := int((~(picture.tree.lengths[1:] >= 0)).sum())):
        notices.append(
            f"{counted(odd, 'edge')} with a missing or negative length "
            f"{'is' if odd == 1 else 'are'} drawn with none."
        )
    return notices
