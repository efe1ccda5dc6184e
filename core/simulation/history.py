"""One gene family history from AsymmeTree, by the recipe of the paper.

AsymmeTree draws from the global generators of `random` and NumPy, so `simulate` must run alone in
its process: use it through `workers`.
"""

import math
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from fitchlab.core.basics.arrays import Mask, mask_of
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.columns import file_columns
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.hues import with_distinct_hues
from fitchlab.core.documents.work import Claimed, Recipe, Resolution, Simulation
from fitchlab.core.readers.events import Arrival, DraftEvents, record
from fitchlab.core.theory.partition import Partition
from fitchlab.core.trees.draft import Draft
from fitchlab.core.trees.tree import Tree

RESOLUTIONS: dict[Resolution, str] = {
    "true": "True gene tree",
    "cotree": "Orthology cotree",
    "lrt": "Least resolved tree",
    "brt": "Binary-resolvable tree",
}
FEWEST_SPECIES, MOST_SPECIES = 2, 200
HIGHEST_RATE = 5
MOST_EXPECTED_GENES = 1500
MOST_GENES = 20_000
# Building the binary-resolvable tree takes cubic time and memory.
MOST_BEST_MATCH_GENES = 400
SEEDS = 2**32
DEFAULT = Recipe(species=12, rates=(0.5, 0.5, 0.5), seed=1)

Rates = tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class History:
    """`contracted` has, for each less resolved tree, the edges of the true tree that it lacks."""

    tree: Tree
    transfers: Mask
    contracted: dict[Resolution, Mask]
    events: DraftEvents | None

    @property
    def partition(self) -> Partition:
        return Partition.from_cuts(self.tree, self.transfers)


def check_recipe(species: int, rates: Rates, seed: int) -> None:
    if not FEWEST_SPECIES <= species <= MOST_SPECIES:
        raise FitchLabError(f"Give {FEWEST_SPECIES} to {MOST_SPECIES} species, not {species}.")
    if not all(0 <= rate <= HIGHEST_RATE for rate in rates):
        raise FitchLabError(f"Each rate must lie between 0 and {HIGHEST_RATE}.")
    if not 0 <= seed < SEEDS:
        raise FitchLabError(f"The seed must be a whole number from 0 to {SEEDS - 1:,}.")
    duplication, loss, transfer = rates
    expected = species * math.exp(duplication + transfer - loss)
    if expected > MOST_EXPECTED_GENES:
        raise FitchLabError(
            f"These rates would explode: with {species} species they give about {expected:,.0f} "
            f"genes, and the limit is {MOST_EXPECTED_GENES:,}. Lower the duplication or transfer "
            "rate, raise the loss rate, or take fewer species."
        )


def evolve(species: int, rates: Rates, seed: int) -> tuple[Any, Any, Any]:
    """The species tree, and the gene tree with and without its losses."""
    from asymmetree import treeevolve
    from asymmetree.utils.phylogenetic_trees import random_ultrametric_timing

    random.seed(seed)
    np.random.seed(seed)
    species_tree = treeevolve.species_tree_n_age(species, 1.0, model="yule", innovation=True)
    random_ultrametric_timing(species_tree, inplace=True, adjust_distances=True)
    duplication, loss, transfer = rates
    with_losses = treeevolve.dated_gene_tree(
        species_tree,
        dupl_rate=duplication,
        loss_rate=loss,
        hgt_rate=transfer,
        prohibit_extinction="per_family",
    )
    return species_tree, with_losses, treeevolve.prune_losses(with_losses)


def simulate(
    species: int, rates: Rates, seed: int, best_match: bool = True, with_events: bool = True
) -> History:
    species_tree, with_losses, simulated = evolve(species, rates, seed)
    nodes = list(simulated.preorder())
    if len(nodes) > 2 * MOST_GENES:
        raise FitchLabError(f"This family grew past {MOST_GENES:,} genes. Try another seed.")
    names = _species_names(species_tree, nodes)
    tree = _converted(nodes, names)
    transfers = np.array([bool(node.transferred) for node in nodes])
    transfers[0] = False
    # The cotree of the orthology relation keeps only the edges at which the kind of event changes.
    speciation = np.array([node.event == "S" for node in nodes])
    contracted: dict[Resolution, Mask] = {"cotree": speciation == speciation[tree.parent]}
    if best_match and len(tree.leaves) <= MOST_BEST_MATCH_GENES:
        from asymmetree import analysis

        rank = {leaf.label: at for at, leaf in enumerate(simulated.leaves())}
        resolvable = analysis.binary_refinable_tree(analysis.bmg_from_tree(simulated))
        contracted["lrt"] = _lacking(tree, analysis.lrt_from_tree(simulated), rank)
        contracted["brt"] = _lacking(tree, resolvable, rank)
    inner = tree.child_count > 0
    inner[0] = False
    contracted = {kind: edges & inner for kind, edges in contracted.items()}
    events = _events(species_tree, with_losses, nodes, names) if with_events else None
    return History(tree, transfers, contracted, events)


def _species_names(species_tree: Any, nodes: Sequence[Any]) -> dict[Any, str]:
    """Living species are s1, s2, … as the genes meet them, and their ancestors a1, a2, …"""
    vertices = _crown(species_tree)
    living = dict.fromkeys(
        [node.reconc for node in nodes if not node.children]
        + [vertex.label for vertex in vertices if not vertex.children]
    )
    ancestors = [vertex.label for vertex in vertices if vertex.children]
    return {label: f"s{number}" for number, label in enumerate(living, 1)} | {
        label: f"a{number}" for number, label in enumerate(ancestors, 1)
    }


def _events(
    species_tree: Any, with_losses: Any, nodes: Sequence[Any], names: dict[Any, str]
) -> DraftEvents:
    def home(node: Any) -> str:
        """An event on an edge of the species tree belongs to its lower end."""
        return names[node.reconc[1] if isinstance(node.reconc, tuple) else node.reconc]

    species = Draft()
    vertices: dict[Any, int] = {}
    for each in _crown(species_tree):
        vertices[each] = species.add(vertices.get(each.parent, -1), names[each.label])
    events = DraftEvents(species)
    unpruned = {node.label: node for node in with_losses.preorder()}
    for vertex, node in enumerate(nodes):
        if not node.children:
            events.gene_species[vertex] = home(node)
        elif node.event == "D":
            events.duplications.add(vertex)
        if vertex and node.transferred:
            # Pruning has merged a path into this edge, with one transfer or more on it.
            path, step = [], unpruned[node.label]
            while step.label != node.parent.label:
                if step.transferred:
                    path.append(Arrival(vertex, home(step.parent), home(step)))
                step = step.parent
            events.arrivals += reversed(path)
    return events


def _crown(species_tree: Any) -> list[Any]:
    """The vertices in preorder, without the planted root."""
    vertices = list(species_tree.preorder())
    return vertices[len(vertices[0].children) == 1 :]


def _converted(nodes: Sequence[Any], species: dict[Any, str]) -> Tree:
    """Leaves are named after their species and numbered within it, as in s3_1."""
    draft = Draft(rooted=True)
    vertices: dict[Any, int] = {}
    copies: dict[Any, int] = {}
    for node in nodes:
        name = ""
        if not node.children:
            copies[node.reconc] = copies.get(node.reconc, 0) + 1
            name = f"{species[node.reconc]}_{copies[node.reconc]}"
        length = float(f"{node.dist:.6g}")
        vertices[node] = draft.add(vertices.get(node.parent, -1), name, length)
    return draft.finish()


def _lacking(tree: Tree, minor: Any, rank: dict[Any, int]) -> Mask:
    clusters: Iterable[list[int]] = (
        [rank[leaf.label] for leaf in leaves] for leaves in minor.leaf_dict().values()
    )
    spans = {(min(ranks), max(ranks)): len(ranks) for ranks in clusters}
    kept = tree.clades(spans)
    if (kept < 0).any() or any(last - first + 1 != size for (first, last), size in spans.items()):
        raise AssertionError("a best match tree must be a contraction of the true tree")
    return ~mask_of(kept, tree.size)


def simulated_document(recipe: Recipe, history: History) -> Document:
    """The truth starts hidden, for the user to reveal."""
    tree, (duplication, loss, transfer) = history.tree, recipe.rates
    if history.events:
        tree = replace(tree, reconciliation=record(history.events, tree, np.arange(tree.size)))
    contracted = {
        kind: tree.spans(np.flatnonzero(edges).tolist())
        for kind, edges in history.contracted.items()
    }
    return with_distinct_hues(
        Document.new(tree, f"Simulated family, seed {recipe.seed}")
        .with_columns(file_columns(tree))
        .with_view(claims=False)
        .with_claims(
            "simulation", Claimed(edges=tree.spans(np.flatnonzero(history.transfers).tolist()))
        )
        .with_blocks(history.partition.as_mapping(tree))
        .changed(
            note=(
                f"Simulated with AsymmeTree: {recipe.species} species; duplication rate "
                f"{duplication:g}, loss rate {loss:g}, transfer rate {transfer:g}."
            ),
            simulation=Simulation(**dict(recipe), contracted=contracted),
        )
    )
