"""Support values, wherever tree builders put them: in labels, in tags and in bare comments."""

import math
import re
from collections.abc import Iterator
from urllib.parse import unquote

import numpy as np

from fitchlab.core.basics.limits import MAX_SUPPORT
from fitchlab.core.basics.phrases import listing, printable, quoted
from fitchlab.core.readers.annotations import tags
from fitchlab.core.trees.draft import Draft
from fitchlab.core.trees.newick import number
from fitchlab.core.trees.tree import UNNAMED_SUPPORT, Tree

_NUMBER = r"(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d{1,3})?"
_FIELD = rf"\s*+(?:{_NUMBER}%?|NA|-|\?|\*)?\s*+"
_SINGLE = re.compile(rf"\s*({_NUMBER})%?\s*")
_SEVERAL = re.compile(rf"{_FIELD}(?:[/_|,]{_FIELD}){{1,11}}")
_SEPARATOR = re.compile("[/_|,]")
_AFTER_NAME = re.compile(rf"([^/]+)/({_FIELD}(?:/{_FIELD}){{0,11}})")
_BEFORE_NAME = re.compile(r"([\d./]+):(.+)")
_PAIR = re.compile(r"(\w++)=([^;,\]]*)")
_PAIRS = re.compile(r"\[?\w++=[^;,=]*+(?:[;,]\s*\w++=[^;,=]*+){0,40};?\]?")
_NUMERIC = re.compile(r"[-\s(\[]*+\.?\d[-\d\s.,;/_|%*()\[\]]*")
_OWN_TAG = re.compile(r"(?:[:,]|(?<=^&))(?:all_supports|support_names|support_used)=[^:,]*")

SUPPORT_KEY = re.compile(
    r"b|bs|bp|pp\d?|lpp|localpp|prob|probability|label|conf|confidence|ufb|tbe|fbp|[gs]cf|a?bayes"
    r"|(?:sh.?)?a?lrt|sh|jackknife|[\w -]{0,30}(?:boot|support|posterior)[\w -]{0,30}",
    re.IGNORECASE,
)
_OTHER_KEY = re.compile(
    r"height|length|rate|age|time|date|index|^n?i?d$|^[st]$|^[gs]d[fn]|^[gs]n$|[.!]"
    r"|(?:prob|posterior|support|_).*(?:percent|sd|stddev|range|mean|median|hpd|_n$)",
    re.IGNORECASE,
)
# MrBayes and others restate a support in these forms. They matter only where it is missing.
_RESTATED_KEY = re.compile(
    r"(?:prob|posterior|support)[_( ]?(percent|mean|median)\)?", re.IGNORECASE
)
# Where a file has several kinds, the first of these counts.
_PREFERRED = (UNNAMED_SUPPORT, "posterior", "prob", "bootstrap", "pp1", "localPP", "B", "label")
# The places of a number that say nothing about its kind.
_NAMELESS = ("inner label", UNNAMED_SUPPORT, "after length", "B", "label", "comment")
_MOST_KINDS = 40

_Values = dict[int, float]
_Rows = dict[int, list[float]]


def read_supports(draft: Draft, ignored_tag: str = "") -> None:
    """Keep every kind of support on the inner vertices, and choose the one that counts."""
    if read_exported_supports(draft, in_labels=True):
        return
    _drop_stray_tags(draft)
    found = _Found(draft)
    found.read_labels()
    found.read_comments(ignored_tag)
    kinds, last = found.kinds()
    preferred = [name for name in (last, *_PREFERRED) if name in kinds]
    draft.named_supports = kinds
    draft.support_name = next(iter([*preferred, *kinds]), "")
    draft.supports = dict(kinds.get(draft.support_name, {}))
    if found.unread:
        draft.notices.append(
            "Not read as supports, though they may be: the numbers on inner vertices in "
            f"{listing([quoted(text) for text in found.unread.values()])}."
        )


def _numbers(text: str) -> list[float]:
    """One number, or several as in `88.5/97`, with NaN for a gap. Empty for any other text."""
    if text.isdecimal():
        return [float(text)]
    if single := _SINGLE.fullmatch(text):
        return [float(single[1])]
    if not _SEVERAL.fullmatch(text):
        return []
    fields = map(_SINGLE.fullmatch, _SEPARATOR.split(text))
    row = [float(field[1]) if field else math.nan for field in fields]
    return [] if all(map(math.isnan, row)) else row


def _label_parts(label: str) -> tuple[list[float], str]:
    """The numbers in a label, and the name that remains: `Node2/95/99`, `34.0:g__Vibrio`."""
    if row := _numbers(label):
        return row, ""
    if (match := _BEFORE_NAME.fullmatch(label)) and (row := _numbers(match[1])):
        return row, match[2]
    if (match := _AFTER_NAME.fullmatch(label)) and (row := _numbers(match[2])):
        return row, match[1]
    return [], label


class _Found:
    """The numbers of one tree, by the tag or the place that holds them."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.inner = set(draft.parent[1:])
        self.rows: dict[str, _Rows] = {}
        self.unread: dict[str, str] = {}  # an example for each place
        for name, values in {"after length": draft.supports, **draft.named_supports}.items():
            for vertex in self.inner.intersection(values):
                self.add(name, vertex, [values[vertex]])

    def add(self, place: str, vertex: int, row: list[float]) -> None:
        if place in self.rows or len(self.rows) < _MOST_KINDS:
            self.rows.setdefault(place, {}).setdefault(vertex, row)
        else:
            self.unread.setdefault("surplus", place)

    def read_labels(self) -> None:
        draft = self.draft
        labels = {v: label for v in sorted(self.inner) if (label := draft.labels[v])}
        # Most trees have few distinct labels.
        parts = {label: _label_parts(label) for label in set(labels.values())}
        usable = {label: each for label, each in parts.items() if each[0]}
        for vertex, label in labels.items():
            if label in usable:
                continue
            if self.read_pairs(vertex, label):
                draft.comments.setdefault(vertex, []).append(label.strip("[]"))
                draft.labels[vertex] = ""
            elif _NUMERIC.fullmatch(label):
                self.unread.setdefault("inner label", label)
        too_high = {
            label for label, (row, _) in parts.items() for each in row if each > MAX_SUPPORT
        }
        if not all(parts[label][1] for label in too_high):
            draft.notices.append(
                "The numbers on inner vertices exceed 1,000, so they are no supports."
            )
            return
        for label in too_high:  # a name such as Texas/1/2009
            del usable[label]
        rows, named = {}, ""
        for vertex, label in labels.items():
            if label in usable:
                rows[vertex], draft.labels[vertex] = usable[label]
                if not named and draft.labels[vertex]:
                    named = label
        if rows:
            self.rows["inner label"] = rows
        if named:
            draft.notices.append(
                f"Read the numbers in labels such as {quoted(named)} as supports, and the rest as "
                "names."
            )

    def read_pairs(self, vertex: int, text: str) -> bool:
        """ASTRAL's `[q1=0.4;pp1=0.9]`. Next to a support, every other number is a candidate."""
        pairs = _PAIR.findall(text) if _PAIRS.fullmatch(text) else []
        if not any(SUPPORT_KEY.fullmatch(key) or key == "q1" for key, _ in pairs):
            return False
        for key, value in pairs:
            if "length" not in key.lower() and (row := _numbers(value)):
                self.add(key, vertex, row)
        return True

    def read_comments(self, ignored_tag: str) -> None:
        comments = self.draft.comments
        unknown: dict[str, str] = {}
        is_support = {ignored_tag: False}
        for vertex in sorted(self.inner.intersection(comments)):
            tagged = tags(comments[vertex])
            for key, value in tagged.items():
                if key not in is_support:
                    is_other = _OTHER_KEY.search(key[:100])
                    is_support[key] = not is_other and bool(SUPPORT_KEY.fullmatch(key))
                    if not is_other and not is_support[key] and _numbers(value):
                        unknown[key] = f"{key}={value}"
                if not is_support[key]:
                    continue
                if row := _label_parts(value)[0]:
                    self.add(key, vertex, row)
                elif _NUMERIC.fullmatch(value):
                    self.unread.setdefault(key, f"{key}={value}")
            if not any(is_support[key] for key in tagged):
                self.read_restated(vertex, tagged)
            for comment in comments[vertex]:
                if row := _numbers(comment):
                    self.add("comment", vertex, row)
                elif not self.read_pairs(vertex, comment) and _NUMERIC.fullmatch(comment):
                    self.unread.setdefault("comment", f"[{comment}]")
        # What the leaves have too describes vertices, not splits.
        for vertex in comments.keys() - self.inner if unknown else ():
            for key in tags(comments[vertex]):
                unknown.pop(key, None)
        self.unread |= unknown

    def read_restated(self, vertex: int, tagged: dict[str, str]) -> None:
        for key, value in tagged.items():
            if (form := _RESTATED_KEY.fullmatch(key)) and (row := _numbers(value)):
                if form[1].lower() == "percent":
                    self.add(key, vertex, row)
                else:
                    self.unread.setdefault(key, f"{key}={value}")

    def kinds(self) -> tuple[dict[str, _Values], str]:
        """The values of each kind, and the kind that counts among those known by position."""
        kinds: dict[str, _Values] = {}
        last = ""
        for place, rows in self.rows.items():
            width = max(map(len, rows.values()))
            if moved := _moved_to_fit(rows, width):
                self.draft.notices.append(
                    "Some edges have fewer numbers than others. Those above 1 were not put with "
                    "the supports that run from 0 to 1, but with the kind before."
                )
            columns = _columns(rows | moved, width)
            if (highest := max(max(each.values(), default=0) for each in columns)) > MAX_SUPPORT:
                self.unread.setdefault(place, f"{place}={highest:g}")
            elif len(columns) == 1:
                kinds[place] = columns[0]
            else:
                prefix = "" if place in _NAMELESS and not last else f"{place} "
                named = {f"{prefix}{n}": each for n, each in enumerate(columns, 1) if each}
                kinds |= named
                last = last or _likely_bootstrap(named)
        return _merged(kinds), last


def _moved_to_fit(rows: _Rows, width: int) -> _Rows:
    """Short rows that would put a number above 1 among fractions, with gaps added at their end."""
    if min(map(len, rows.values())) == width:
        return {}
    short = {vertex: row for vertex, row in rows.items() if len(row) < width}
    is_fraction = [
        any(0 < value < 1 for value in column) and not any(value > 1 for value in column)
        for column in zip(*(row for row in rows.values() if len(row) == width), strict=True)
    ]
    moved = {}
    for vertex, row in short.items():
        for gaps in range(width - len(row) + 1):
            places = enumerate(row, width - len(row) - gaps)
            if not any(value > 1 and is_fraction[at] for at, value in places):
                if gaps:
                    moved[vertex] = row + [math.nan] * gaps
                break
    return moved


def _columns(rows: _Rows, width: int) -> list[_Values]:
    """A short row ends where the long ones end."""
    return [
        {
            vertex: value
            for vertex, row in rows.items()
            if len(row) >= from_end and not math.isnan(value := row[-from_end])
        }
        for from_end in range(width, 0, -1)
    ]


def _likely_bootstrap(columns: dict[str, _Values]) -> str:
    """IQ-TREE writes the bootstrap last, in whole numbers, unless concordance factors follow."""
    whole = [
        name
        for name, values in columns.items()
        if max(values.values()) > 1 and all(value.is_integer() for value in values.values())
    ]
    *_, last = columns
    has_factors = len(columns) > 2 and whole and max(columns[last].values()) > 1
    return whole[-1] if has_factors else last


def _merged(kinds: dict[str, _Values]) -> dict[str, _Values]:
    """Nameless numbers are one kind as far as they agree."""
    plain: _Values = {}
    renamed = {}
    for place in _NAMELESS:
        values = kinds.get(place, {})
        if all(plain[vertex] == values[vertex] for vertex in plain.keys() & values.keys()):
            plain |= values
            renamed[place] = UNNAMED_SUPPORT
        elif place == UNNAMED_SUPPORT:
            renamed[place] = "support tag"
    merged = {renamed.get(name, name): values for name, values in kinds.items()}
    if plain:
        merged[UNNAMED_SUPPORT] = plain
    return merged


def read_exported_supports(draft: Draft, *, in_labels: bool = False) -> bool:
    """The inverse of `newick.support_tags`. With these tags nothing has to be guessed.

    With `in_labels`, the support that counts also stands as the label of a vertex that has none.
    """
    top = tags(draft.comments.get(0, ()))
    if "support_names" not in top or "support_used" not in top:
        return False
    names = [printable(unquote(name)) for name in top["support_names"].split("/") if name]
    kinds: dict[str, _Values] = {name: {} for name in names[: 12 * _MOST_KINDS]}
    used = printable(unquote(top["support_used"]))
    for vertex, comments in list(draft.comments.items()):
        tagged = tags(comments)
        for name, text in zip(kinds, tagged.get("all_supports", "").split("/"), strict=False):
            if _SINGLE.fullmatch(text.removeprefix("-")):
                kinds[name][vertex] = float(text.rstrip().removesuffix("%"))
        value = kinds.get(used, {}).get(vertex)
        is_tagged = not in_labels or "B" in tagged or "support" in tagged or draft.is_leaf(vertex)
        if value is not None and not is_tagged and draft.labels[vertex] == number(value):
            draft.labels[vertex] = ""
        draft.comments[vertex] = list(_without_own_tags(comments))
        if not draft.comments[vertex]:
            del draft.comments[vertex]
    draft.named_supports, draft.support_name = kinds, used
    draft.supports = dict(kinds.get(used, {}))
    return True


def _drop_stray_tags(draft: Draft) -> None:
    """Another program may have rerooted an exported tree, and lost the names on its root."""
    stray = [
        (comments, at)
        for comments in draft.comments.values()
        for at, text in enumerate(comments)
        if ("support_" in text or "_supports" in text) and _OWN_TAG.search(text)
    ]
    for comments, at in stray:
        comments[at] = _OWN_TAG.sub("", comments[at])
    if stray:
        draft.notices.append(
            "Left out the “all_supports” tags, since the root no longer has the names for them."
        )


def _without_own_tags(comments: list[str]) -> Iterator[str]:
    for comment in comments:
        if not _OWN_TAG.search(comment):
            yield comment
        elif not comment.startswith("&support="):
            rest = _OWN_TAG.sub("", comment)
            if rest not in ("&", "&&NHX"):
                yield rest


def choice_notice(tree: Tree) -> str:
    """Which of several kinds counts, with the values of one edge to tell them by."""
    choices = tree.support_choices
    edge = int(np.isnan(list(choices.values())).sum(axis=0).argmin())
    names = [
        quoted(name) + ("" if math.isnan(values[edge]) else f" (such as {values[edge]:g})")
        for name, values in choices.items()
    ]
    return (
        f"The edges have {len(choices)} kinds of support: {listing(names, 12)}. "
        f"The one that counts is {quoted(tree.support_name)}; you can choose another."
    )


def with_choice_restated(notices: tuple[str, ...], old: Tree, new: Tree) -> tuple[str, ...]:
    """The notices of a tree after another of its supports was chosen."""
    if len(old.support_choices) < 2:
        return notices
    restated = {choice_notice(old): choice_notice(new), scale_notice(old): scale_notice(new)}
    return tuple(restated.get(notice, notice) for notice in notices)


def scale_notice(tree: Tree) -> str:
    return f"Read support values on a scale of 0 to {tree.support_scale or 1:,}."
