"""The sizes past which input is refused. docs/formats.md states them for users."""

MAX_LEAVES = 200_000
MAX_BYTES = 50_000_000
# A saved document holds a tree, its names again in the blocks, and a table.
MAX_SAVED_BYTES = 4 * MAX_BYTES
MAX_REQUEST_BYTES = MAX_SAVED_BYTES + 1_000_000
# Counted before lost genes and unary vertices are removed, so it is well above 2 * MAX_LEAVES.
MAX_VERTICES = 1_000_000
# For whatever else a file repeats: trees, Nexus commands, comments in one tree, rows of a table.
MAX_ITEMS = 1_000_000
# Anything that lists pairs is quadratic in the number of blocks.
MAX_PAIR_LIST_BLOCKS = 1_000
MAX_MATRIX_BLOCKS = 10_000
MAX_LISTED_CONFLICTS = 100
# A column with more groups than this, nearly one for each gene, names genes and not groups.
MAX_SINGLETON_GROUPS = 1_000
SET_ASIDE_SECONDS = 20
# A larger number on an inner vertex is no support.
MAX_SUPPORT = 1_000
