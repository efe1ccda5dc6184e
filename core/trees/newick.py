"""Writing Newick, at any depth and with any names."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from urllib.parse import quote as percent_encoded

from fitchlab.core.basics.phrases import printable
from fitchlab.core.trees.tree import UNNAMED_SUPPORT, Tree


def _nested(depth: int) -> str:
    inner = f"|{_nested(depth - 1)}" if depth else ""
    return rf'\[(?:[^\[\]=]+|="[^"\[]{{0,500}}"(?=[,:\]])|={inner})*+\]'


CLOSED_COMMENT = _nested(2)
# No underscore: outside quotes, the standard reads it as a space.
_PLAIN = re.compile(r"(?:[^\W_]|[.\-+/|@])++")
_UNSAFE = re.compile(r"[^\w.+\-]")
_LIKE_SUPPORT = re.compile(r"^[\s\d.]|[/=]|^(?:NA|[-?*])?\s*[_|,]")
_WHOLE_COMMENT = re.compile(CLOSED_COMMENT)


def quote(name: str) -> str:
    return name if _PLAIN.fullmatch(name) else "'" + name.replace("'", "''") + "'"


def encoded(text: str) -> str:
    """For the value of a tag: no other escape survives every reader of comments."""
    return _UNSAFE.sub(lambda match: percent_encoded(match[0], safe=""), text)


def number(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(value).removesuffix(".0")


def walk(tree: Tree) -> Iterator[tuple[int, bool]]:
    """Each vertex twice: with True on entering it, and with False on leaving."""
    parent = tree.parent.tolist()
    for vertex in range(tree.size):
        yield vertex, True
        following = parent[vertex + 1] if vertex + 1 < tree.size else -1
        while vertex != following:
            yield vertex, False
            vertex = parent[vertex]


def write_newick(tree: Tree, labels: Mapping[int, str], comments: Callable[[int], str]) -> str:
    """`labels` are written as they are, and each vertex's comments follow its length."""
    parent, lengths = tree.parent.tolist(), tree.lengths.tolist()
    inner = (tree.child_count > 0).tolist()
    # In `(1:2,3)` a reader may take the comma for a decimal one, but not in `(1:2.0,3)`.
    written = repr if any(name[0].isdigit() for name in tree.leaves) else number
    parts = []
    for vertex, entering in walk(tree):
        if entering:
            parts.append("," * (vertex != parent[vertex] + 1) + "(" * inner[vertex])
        else:
            length = "" if math.isnan(lengths[vertex]) else f":{written(lengths[vertex])}"
            parts.append(f"{')' * inner[vertex]}{labels.get(vertex, '')}{length}{comments(vertex)}")
    return "".join(parts) + ";"


def quoted_labels(tree: Tree) -> dict[int, str]:
    names = tree.vertex_names()
    return {vertex: quote(name) for vertex, name in names.items()}


def rooting_mark(tree: Tree) -> str:
    return {True: "[&R] ", False: "[&U] ", None: ""}[tree.rooted]


def support_tags(tree: Tree) -> dict[int, dict[str, str]]:
    """Tags that hold every kind of support: `all_supports=88.5/97`, and their names on the root.

    There are none if one number on each edge says it all, and no label could pass for one.
    """
    choices = tree.support_choices
    is_plain = set(choices) <= {UNNAMED_SUPPORT}
    if is_plain and not any(map(_LIKE_SUPPORT.search, tree.labels.values())):
        return {}
    tags: dict[int, dict[str, str]] = {}
    for vertex, row in enumerate(zip(*(each.tolist() for each in choices.values()), strict=True)):
        if not all(map(math.isnan, row)):
            texts = ("" if math.isnan(value) else number(value) for value in row)
            tags[vertex] = {"all_supports": "/".join(texts)}
    tags.setdefault(0, {}).update(
        support_names="/".join(map(encoded, choices)) or "/",
        support_used=encoded(tree.support_name) or "/",
    )
    return tags


def to_newick(tree: Tree) -> str:
    """Newick with everything that the tree holds. Supports are written as `[&support=97]`.

    That comes last among a vertex's comments, and is `nan` where another could be taken for it.
    The `support_tags` stand in the same comment.
    """
    supports, tags = tree.supports.tolist(), support_tags(tree)

    def comments(vertex: int) -> str:
        text = "".join(map(_comment, tree.comments[vertex])) if vertex in tree.comments else ""
        support = supports[vertex]
        if vertex in tags:
            fields = "".join(f",{key}={value}" for key, value in tags[vertex].items())
            return f"{text}[&support={number(support)}{fields}]"
        if not math.isnan(support):
            return f"{text}[&support={number(support)}]"
        return f"{text}[&support=nan]" if "[&support=" in text else text

    return rooting_mark(tree) + write_newick(tree, quoted_labels(tree), comments)


def _comment(text: str) -> str:
    text = printable(text)
    if not _WHOLE_COMMENT.fullmatch(f"[{text}]"):
        text = text.replace("[", "(").replace("]", ")")
    return f"[{text}]"
