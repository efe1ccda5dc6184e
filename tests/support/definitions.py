"""The theory by brute force, from its definitions alone. Nothing here imports FitchLab.

A tree is a leaf name or a tuple of trees. An edge is the frozenset of the leaves below it. Blocks
map genes to names; genes left out are unassigned.
"""

from functools import cache
from itertools import combinations, permutations, product


@cache
def leaves(tree):
    return (tree,) if isinstance(tree, str) else sum(map(leaves, tree), ())


def newick(tree):
    def text(node):
        return node if isinstance(node, str) else f"({','.join(map(text, node))})"

    return f"{text(tree)};"


@cache
def edges(tree):
    if isinstance(tree, str):
        return ()
    return sum(((frozenset(leaves(child)), *edges(child)) for child in tree), ())


def set_partitions(items):
    if not items:
        yield []
        return
    first, *rest = items
    for parts in set_partitions(rest):
        yield [[first], *parts]
        for index, part in enumerate(parts):
            yield [*parts[:index], [first, *part], *parts[index + 1 :]]


@cache
def trees_on(units):
    """Every rooted tree with these subtrees as its leaves."""
    if len(units) == 1:
        return units
    return tuple(
        choice
        for parts in set_partitions(list(units))
        if len(parts) > 1
        for choice in product(*(trees_on(tuple(part)) for part in parts))
    )


@cache
def refinements(tree):
    if isinstance(tree, str):
        return (tree,)
    return tuple(
        refined for children in product(*map(refinements, tree)) for refined in trees_on(children)
    )


def shapes(size):
    """One tree of each shape."""

    def shape(tree):
        return "x" if isinstance(tree, str) else f"({''.join(sorted(map(shape, tree)))})"

    return list({shape(tree): tree for tree in trees_on(tuple("abcdefg"[:size]))}.values())


def all_blocks(genes):
    """Every partition of every subset of the genes."""
    for parts in set_partitions([None, *genes]):
        assigned = [part for part in parts if None not in part]
        yield {gene: "PQRSTUV"[index] for index, part in enumerate(assigned) for gene in part}


def small_cases(most=5):
    for size in range(1, most + 1):
        for tree in shapes(size):
            for blocks in all_blocks(leaves(tree)):
                yield tree, blocks


def random_tree(generator, size, widest=3):
    nodes = [f"g{number}" for number in range(size)]
    while len(nodes) > 1:
        generator.shuffle(nodes)
        take = generator.randint(2, min(widest, len(nodes)))
        nodes = [tuple(nodes[:take]), *nodes[take:]]
    return nodes[0]


def random_case(generator, size):
    """Mostly blocks that fit some refinement, since random ones rarely do."""
    tree = random_tree(generator, size, widest=4 if size < 7 else 3)
    if generator.random() < 0.25:
        blocks = {gene: generator.choice("PQR") for gene in leaves(tree)}
    else:
        refined = generator.choice(refinements(tree))
        cut = [edge for edge in edges(refined) if generator.random() < 0.3]
        sides = {gene: tuple(gene in edge for edge in cut) for gene in leaves(tree)}
        names = list(dict.fromkeys(sides.values()))
        blocks = {gene: "PQRSTUV"[names.index(side)] for gene, side in sides.items()}
    return tree, {gene: block for gene, block in blocks.items() if generator.random() < 0.9}


def separates(transfers, blocks):
    """Two genes have a transfer on their path exactly if their blocks differ."""
    return all(
        any((x in edge) != (y in edge) for edge in transfers) == (blocks[x] != blocks[y])
        for x, y in combinations(blocks, 2)
    )


def scenarios(tree, blocks):
    """Every separating edge set. A subset of an edge set can only part fewer genes, so an edge
    that parts a block all alone is in none, and need not be tried."""
    usable = [
        edge
        for edge in edges(tree)
        if all((x in edge) == (y in edge) for x in blocks for y in blocks if blocks[x] == blocks[y])
    ]
    if not separates(usable, blocks):
        return []
    return [
        frozenset(chosen)
        for size in range(len(usable) + 1)
        for chosen in combinations(usable, size)
        if separates(chosen, blocks)
    ]


def arcs(transfers, blocks):
    """(x, y) is an arc if a transfer lies between their lca and y: above y, and not above x."""
    return {
        (blocks[x], blocks[y])
        for x, y in permutations(blocks, 2)
        if any(y in edge and x not in edge for edge in transfers)
    }


def classes(things, outcomes):
    def verdict(thing):
        seen = {thing in outcome for outcome in outcomes}
        return "ambiguous" if len(seen) == 2 else "essential" if True in seen else "forbidden"

    return {thing: verdict(thing) for thing in things}


def verdicts(tree, blocks, found):
    """The classes of the edges and of the arcs, over the given scenarios."""
    pairs = list(permutations(sorted(set(blocks.values())), 2))
    found = set(found)
    return classes(edges(tree), found), classes(pairs, [arcs(each, blocks) for each in found])


def scenarios_of_refinements(tree, blocks):
    return [each for refined in refinements(tree) for each in scenarios(refined, blocks)]


def groups(blocks):
    return {frozenset(g for g in blocks if blocks[g] == name) for name in blocks.values()}


def is_finer(fine, coarse):
    return all(any(part <= whole for whole in groups(coarse)) for part in groups(fine))
