"""Print the table of docs/performance.md, or only the rows named as arguments."""

import sys

from benchmarks import clicks, crowd, engine, scaling, visits

MEASURES = {
    "matrix": engine.pair_matrices,
    "reading": engine.reading,
    "clicks": clicks.clicks,
    "growth": scaling.growth,
    "memory": scaling.server_memory,
    "crowd": crowd.crowd,
    "visits": visits.visits,
}

print("| Measure | Result | Target | |\n|---|---|---|---|")
for name in sys.argv[1:] or MEASURES:
    MEASURES[name]()
