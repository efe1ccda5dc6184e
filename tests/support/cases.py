"""Cases from `definitions` in the form that the theory takes, and large trees of extreme shape."""

import numpy as np

from fitchlab.core import parse_tree
from fitchlab.core.theory.partition import Partition
from support import definitions


def built(shape, blocks):
    tree = parse_tree(definitions.newick(shape))
    return tree, Partition.from_mapping(tree, blocks)


def ladder(size):
    return parse_tree("(" * (size - 1) + "g0," + "),".join(f"g{n}" for n in range(1, size)) + ");")


def star(size):
    return parse_tree(f"({','.join(f'g{n}' for n in range(size))});")


def in_turns(tree, count):
    """The leaves go to the blocks in turn, which scatters each as far as can be."""
    return Partition.from_labels(np.arange(len(tree.leaves)) % count)


def scattered_case(generator, size, count, widest=3, assigned=0.9):
    shape = definitions.random_tree(generator, size, widest)
    genes = [gene for gene in definitions.leaves(shape) if generator.random() < assigned]
    return shape, {gene: f"B{generator.randrange(count)}" for gene in genes}


def fitting_case(generator, size, widest=4):
    """Blocks that fit a binary tree, on that tree with some of its edges contracted."""
    binary = definitions.random_tree(generator, size, 2)
    cut = [edge for edge in definitions.edges(binary) if generator.random() < 0.25]
    names = {}
    blocks = {
        gene: names.setdefault(tuple(gene in edge for edge in cut), f"B{len(names)}")
        for gene in definitions.leaves(binary)
        if generator.random() < 0.9
    }

    def contracted(shape):
        if isinstance(shape, str):
            return shape
        children = ()
        for child in map(contracted, shape):
            merges = not isinstance(child, str) and len(child) < widest - len(children)
            children += child if merges and generator.random() < 0.4 else (child,)
        return tuple(generator.sample(children, len(children)))

    return contracted(binary), blocks


def random_pins(generator, shape, scenario):
    """Pins on edges of `definitions`, which this scenario obeys."""
    return {edge: edge in scenario for edge in definitions.edges(shape) if generator.random() < 0.3}


def obeying(scenarios, pins):
    return [each for each in scenarios if all((edge in each) == on for edge, on in pins.items())]


def numbered(tree, pins):
    return {tree.edge_above(*edge): on for edge, on in pins.items()}
