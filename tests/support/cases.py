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
