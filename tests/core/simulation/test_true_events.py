from fitchlab.core.documents.work import Recipe
from fitchlab.core.simulation import history


def test_the_true_transfers_lead_each_gene_to_its_species():
    merged = 0
    for seed in range(30):
        recipe = Recipe(species=8, rates=(1, 1, 1.5), seed=seed)
        truth = history.simulate(recipe.species, recipe.rates, seed, best_match=False)
        tree = history.simulated_document(recipe, truth).tree
        said = tree.reconciliation
        lineage = {}
        for name, parent in zip(said.species.names, said.species.parent, strict=True):
            lineage[name] = {name} | (lineage[said.species.names[parent]] if parent >= 0 else set())
        assert len(lineage) == 2 * recipe.species - 1
        assert said.gene_species == tuple(gene.partition("_")[0] for gene in tree.leaves)
        edges = {each.clade[0] for each in said.transfers}
        assert edges == set(tree.spans(truth.transfers.nonzero()[0]))
        merged += len(said.transfers) - len(edges)
        for rank, home in enumerate(said.gene_species):
            at = said.species.names[0]
            for each in said.transfers:
                if each.clade[0][0] <= rank <= each.clade[0][1]:
                    assert at in lineage[each.donor]
                    assert each.donor not in lineage[each.recipient]
                    at = each.recipient
            assert at in lineage[home]
        *_, pruned = history.evolve(8, recipe.rates, seed)
        events = [node.event for node in pruned.preorder()]
        assert len(said.duplications) == events.count("D")
    assert merged
