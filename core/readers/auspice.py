"""The JSON of Nextstrain's Auspice, in versions 1 and 2."""

import json
import math
import re
from collections.abc import Callable
from typing import Any

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_VERTICES
from fitchlab.core.readers.choice import Chosen, pick
from fitchlab.core.readers.decoding import place
from fitchlab.core.readers.supports import SUPPORT_KEY, read_supports
from fitchlab.core.trees.draft import Draft, too_large

_START = re.compile(r"\s*\{")
_CHILDREN = re.compile(r'"children"\s*:\s*\[\s*\{')
_OWN_KEY = re.compile(r'"(?:tree|node_attrs|attr)"\s*:\s*\[?\s*\{|"strain"\s*:')
_BRACKET = re.compile(r'"(?:[^"\\]|\\.)*+"?|([{}]|NaN|-?Infinity)')

_Node = dict[str, Any]


def is_auspice(text: str) -> bool:
    return bool(_START.match(text) and _CHILDREN.search(text) and _OWN_KEY.search(text))


def read_auspice(text: str, number: int) -> Chosen:
    root, count = pick(_roots(text), number)
    return Chosen(_draft(root), count)


def read_each(text: str, take: Callable[[Draft], None]) -> None:
    """Hand over every tree in one pass."""
    for root in _roots(text):
        take(_draft(root))


def _roots(text: str) -> list[object]:
    content = _loaded(text)
    trees = content.get("tree", content)
    return trees if isinstance(trees, list) else [trees]


def _draft(root: object) -> Draft:
    draft = Draft(rooted=True)
    heights: dict[str, list[float]] = {"div": [], "num_date": []}
    stack = [(root, -1)]
    while stack:
        node, parent = stack.pop()
        if not isinstance(node, dict) or not isinstance(children := node.get("children", []), list):
            raise FitchLabError(
                "In this Auspice file, a node is no object or has no list of children."
            )
        name = node.get("name", node.get("strain"))
        vertex = draft.add(parent, name if isinstance(name, str) else "")
        facts = node | _part(node, "attr") | _part(node, "node_attrs")
        for key, values in heights.items():
            values.append(_number(facts.get(key)))
        for key, value in (facts | _part(_part(node, "branch_attrs"), "labels")).items():
            if children and SUPPORT_KEY.fullmatch(key) and (support := _text(value)):
                draft.comments.setdefault(vertex, []).append(f'&{key}="{support}"')
        stack.extend((child, vertex) for child in reversed(children))
    draft.notices.append("Took the tree of this Auspice file, without its traits and mutations.")
    _set_lengths(draft, heights["div"], heights["num_date"])
    read_supports(draft)
    return draft


def _set_lengths(draft: Draft, divergence: list[float], dates: list[float]) -> None:
    """Auspice gives each vertex's distance from the root, or its date."""
    heights = divergence
    if not all(map(math.isnan, divergence)):
        heights[0] = 0 if math.isnan(heights[0]) else heights[0]
    elif not all(map(math.isnan, dates)):
        heights = dates
        draft.notices.append("The file gives no divergence, so the branch lengths are years.")
    for vertex, parent in enumerate(draft.parent[1:], 1):
        draft.lengths[vertex] = heights[vertex] - heights[parent]


def _part(node: _Node, key: str) -> _Node:
    part = node.get(key)
    return part if isinstance(part, dict) else {}


def _text(value: object) -> str:
    value = value.get("value") if isinstance(value, dict) else value
    return value if isinstance(value, str) else ""


def _number(value: object) -> float:
    try:
        return float(_text(value))
    except ValueError:
        return math.nan


def _loaded(text: str) -> _Node:
    """JSON with its numbers as text. `json` recurses, so it is given one object at a time.

    An inner object is replaced by `NaN`, and handed back when the decoder meets that constant.
    The file's own `NaN` and `Infinity`, which Python writes, become `null`.
    """
    pieces: list[list[str]] = [[]]
    inner: list[list[Any]] = [[]]
    decoder = json.JSONDecoder(
        parse_float=str, parse_int=str, parse_constant=lambda _: inner[-1].pop()
    )
    at = 0
    for match in _BRACKET.finditer(text):
        if not match[1]:
            continue
        pieces[-1].append(text[at : match.start()])
        at = match.end()
        if match[1] not in "{}":
            pieces[-1].append("null")
            continue
        if match[1] == "{":
            if len(pieces) > MAX_VERTICES:
                raise too_large()
            pieces[-1].append("NaN")
            pieces.append([])
            inner.append([])
            continue
        inner[-1].reverse()
        try:
            found = decoder.decode("{" + "".join(pieces.pop()) + "}")
        except (ValueError, IndexError, RecursionError) as error:
            raise FitchLabError(
                f"At {place(text, at - 1)}: The JSON object that ends here is not valid."
            ) from error
        inner.pop()
        inner[-1].append(found)
        if len(pieces) == 1:
            if text[at:].strip():
                raise FitchLabError(f"At {place(text, at)}: Text follows the end of the JSON.")
            return dict(found)
    raise FitchLabError(
        f"At {place(text, len(text.rstrip()))}: The JSON ends too early. The file may be cut off."
    )
