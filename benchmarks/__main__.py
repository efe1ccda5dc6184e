"""Print the table of docs/performance.md, or only the rows named as arguments."""

import sys

from benchmarks import clicks, commands, crowd, engine, scaling, setting_aside, visits

MEASURES = {
    "clicks": clicks.clicks,
    "families": commands.families,
    "samples": commands.all_trees,
    "aside": setting_aside.setting_aside,
    "matrix": engine.pair_matrices,
    "reading": engine.reading,
    "table": commands.foreign_table,
    "growth": scaling.growth,
    "memory": scaling.server_memory,
    "crowd": crowd.crowd,
    "visits": visits.visits,
}

print("| Measure | Result | Target | |\n|---|---|---|---|")
for name in sys.argv[1:] or MEASURES:
    MEASURES[name]()
