"""The colours and categories that a FigTree, BEAST or NHX tree has on its leaves, as columns."""

import re
from collections import Counter
from collections.abc import Mapping

from fitchlab.core.columns.cells import tidied
from fitchlab.core.columns.column import Column
from fitchlab.core.readers.annotations import tags
from fitchlab.core.readers.colours import coloured_column, figtree_colour
from fitchlab.core.readers.columns import most_columns
from fitchlab.core.trees.tree import Tree

_TITLES = {"S": "Species", "T": "Taxon ID", "E": "EC number", "!name": "Name"}
# FitchLab's own tags, and those for events, supports, vertex numbers and layout.
_NO_CATEGORY = re.compile(
    r"block|unassigned|class|classes|pin|events?|support|label|index|nodeid|nid|nset|!(?!name$).*"
    r"|(?-i:B|D|DD|H|L|W|O|SO|SN|ND|Ev|Co|C|XN)",
    re.IGNORECASE,
)
_MEASUREMENT = re.compile(
    r"(?:.*[._ ])?(?:height|length|rate|age|dist|prob|posterior|bootstrap|hpd|range|median|mean"
    r"|stddev|set)s?(?:[._ (+].*)?",
    re.IGNORECASE,
)
_FRACTION = re.compile(r"[-+]?(?:\d*\.\d+(?:e[-+]?\d+)?|\d+e[-+]?\d+|nan|inf(?:inity)?)", re.I)


def tag_columns(tree: Tree) -> tuple[Column, ...]:
    """“Colour” first, if any leaf has one, and then the tags by how many leaves have them."""
    if not tree.comments:
        return ()
    tagged = {
        vertex: {key.strip(): value for key, value in tags(comments).items()}
        for vertex, comments in tree.comments.items()
        if tree.is_leaf(vertex) or any("!color" in comment for comment in comments)
    }
    of_leaves = [tagged.get(vertex, {}) for vertex in tree.leaf_vertex.tolist()]
    columns = {column.name: column for column in _colour_column(tree, tagged)}
    keys = Counter(key for found in of_leaves for key in found)
    for key, _ in keys.most_common(most_columns(len(tree.leaves))):
        if _NO_CATEGORY.fullmatch(key) or _MEASUREMENT.fullmatch(key) or not tidied(key):
            continue
        cells = [found.get(key, "") for found in of_leaves]
        values = {cell: tidied(cell).removeprefix("'").removesuffix("'") for cell in set(cells)}
        if any(values.values()) and (key in _TITLES or not any(map(_is_measured, values.values()))):
            name = _TITLES.get(key, tidied(key))
            while name in columns:
                name += " (tag)"
            columns[name] = Column.of(name, map(values.__getitem__, cells))
    return tuple(columns.values())


def _is_measured(value: str) -> bool:
    return value.startswith("{") or bool(_FRACTION.fullmatch(value))


def _colour_column(tree: Tree, tagged: Mapping[int, Mapping[str, str]]) -> list[Column]:
    """A leaf has the colour of the nearest coloured vertex above it."""
    own = {v: figtree_colour(found["!color"]) for v, found in tagged.items() if "!color" in found}
    if not any(own.values()):
        return []
    colours: list[str] = []
    for vertex, parent in enumerate(tree.parent.tolist()):
        colours.append(own.get(vertex) or (colours[parent] if vertex else ""))
    cells = [(colours[leaf], colours[leaf]) for leaf in tree.leaf_vertex.tolist()]
    return [coloured_column("Colour", cells)]
