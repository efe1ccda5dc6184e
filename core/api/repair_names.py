"""Naming the blocks of a repair after those that they come from."""

from collections import Counter

from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.partition import UNASSIGNED, Partition


def named_blocks(before: Analysis, repaired: Partition) -> dict[str, str]:
    """Gene to block. A and B merge into "A+B", and A splits into "A.1", "A.2" and so on.

    Only a block that is unchanged has a name that was in use before.
    """
    old = before.partition
    sources: list[list[str]] = [[] for _ in repaired.names]
    for new, was in sorted(set(zip(repaired.of_leaf, old.of_leaf, strict=True))):
        if new != UNASSIGNED:
            sources[new].append(old.names[was])
    pieces = Counter(name for source in sources for name in source)
    taken, names, last_copy = set(old.names), [], Counter[str]()
    for source in sources:
        name = stem = "+".join(source)
        is_unchanged = len(source) == 1 and pieces[stem] == 1
        while name in taken and not is_unchanged:
            last_copy[stem] += 1
            name = f"{stem}.{last_copy[stem]}"
        taken.add(name)
        names.append(name)
    return Partition(tuple(names), repaired.of_leaf).as_mapping(before.tree)
