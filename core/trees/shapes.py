"""Trees to start from."""

import random
import re
from collections import Counter
from collections.abc import Sequence
from string import ascii_lowercase
from typing import Literal

import numpy as np

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_LEAVES
from fitchlab.core.basics.phrases import listing, printable, quoted
from fitchlab.core.trees.draft import Draft
from fitchlab.core.trees.tree import Tree

Shape = Literal["balanced", "ladder", "star", "random"]


def lettered(size: object) -> list[str]:
    """a, b, c and so on; for a larger tree g1, g2, g3."""
    if not isinstance(size, int) or not 2 <= size <= MAX_LEAVES:
        raise FitchLabError(f"Give a number of genes from 2 to {MAX_LEAVES:,}, or their names.")
    return list(ascii_lowercase[:size]) if size <= 26 else [f"g{n + 1}" for n in range(size)]


def listed(text: str) -> list[str]:
    """Names are parted by line breaks; without any, by commas, tabs or semicolons; else by spaces.

    >>> listed("E. coli, B. subtilis"), listed("a a2 b")
    (['E. coli', 'B. subtilis'], ['a', 'a2', 'b'])
    """
    if re.match(r"\s*\(.*\)", text, re.DOTALL):
        raise FitchLabError("This looks like a tree, not like names. Paste it under Open.")
    for separator in (r"[\r\n]", "[,;\t]", " "):
        names = [printable(name).strip() for name in re.split(separator, text)]
        if len(names := [name for name in names if name]) > 1:
            break
    return names


def require_distinct(names: Sequence[str]) -> None:
    if repeated := [quoted(name) for name, uses in Counter(names).items() if uses > 1]:
        raise FitchLabError(f"Each gene needs a name of its own. Repeated: {listing(repeated)}.")


def star(leaves: tuple[str, ...]) -> Tree:
    """For what needs a tree only for its names, which must be distinct."""
    missing = np.full(len(leaves) + 1, np.nan)
    return Tree(np.array([-1] + [0] * len(leaves)), leaves, missing, missing)


def shaped(names: Sequence[str], shape: Shape, seed: int | None = None) -> Tree:
    """A rooted tree with these leaves from top to bottom. A random one has a Yule shape."""
    if len(names) < 2:
        raise FitchLabError("A tree needs at least two genes.")
    require_distinct(names)
    generator, draft = random.Random(seed), Draft(rooted=True)
    stack = [(0, len(names), -1)]
    while stack:
        start, stop, parent = stack.pop()
        if stop - start == 1:
            draft.add(parent, names[start])
            continue
        vertex = draft.add(parent)
        if shape == "star":
            stack += [(rank, rank + 1, vertex) for rank in reversed(range(start, stop))]
            continue
        middle = {
            "balanced": (start + stop + 1) // 2,
            "ladder": start + 1,
            "random": generator.randrange(start + 1, stop),
        }[shape]
        stack += [(middle, stop, vertex), (start, middle, vertex)]
    return draft.finish()
