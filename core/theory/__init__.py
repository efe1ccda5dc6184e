"""The mathematics: one short function for each result of the paper and each extension.

The paper is *Orientation of Fitch Graphs and Detection of Horizontal Gene Transfer in Gene Trees*.
Theorems, lemmas and so on are cited by their numbers in the arXiv version, arXiv:2112.00403.
What it does not contain is marked "beyond the paper". In costs, n is the number of leaves and k
the number of blocks. Whole-array steps cost a factor of log n more than the paper's traversals.

    Definitions 4 and 7   colouring.colour
    Proposition 2         colouring.Colouring.status
    Proposition 3         regions.Regions.largest_scenario
    Lemma 5               scenarios.independent_components
    Theorem 1             edges.classify_edges
    Theorem 2             pairs.classify_pairs
    Theorem 3             pairs.classify_pairs_over_refinements
    Definition 10         repairs.resolved

Beyond the paper: `scenarios`, `repairs`, `parsimony`, `setting_aside`, `nesting`, `root_zones`.
"""
