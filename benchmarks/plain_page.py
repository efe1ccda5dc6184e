"""The baseline for clicks: a plain dash-cytoscape page that sends all elements again.

It uses FitchLab's engine, keeps its state on the server and has a preset layout, so that all it
pays for is sending and drawing the elements.
"""

import argparse
import json
import socket
from pathlib import Path
from typing import Any

import dash_cytoscape as cyto
import waitress
from dash import Dash, Input, Output, html

from fitchlab.core import Tree, classify, read_tree

_Elements = list[dict[str, Any]]
_STYLE = [
    {
        "selector": "node",
        "style": {"label": "data(name)", "text-halign": "right", "width": 14, "height": 14},
    },
    {"selector": "edge", "style": {"curve-style": "taxi", "width": 2}},
    {"selector": ".essential", "style": {"width": 5, "line-color": "black"}},
    {"selector": ".ambiguous", "style": {"line-style": "dashed"}},
]


def _elements(tree: Tree, blocks: dict[str, str]) -> tuple[_Elements, _Elements]:
    result = classify(tree, blocks)
    names = dict(zip(tree.leaf_vertex.tolist(), tree.leaves, strict=True))
    parent, rows = tree.parent.tolist(), tree.leaves_before.tolist()
    depth = [0] * tree.size
    drawn: _Elements = []
    for vertex, verdict in enumerate([None, *result.edges().values()]):
        depth[vertex] = depth[parent[vertex]] + 1
        position = {
            "x": 600 if vertex in names else 15 * depth[vertex],
            "y": 20 + 21 * rows[vertex],
        }
        name = names.get(vertex, "")
        node = {"data": {"id": str(vertex), "name": name}, "position": position}
        drawn.append(node | {"classes": blocks.get(name, "")})
        if verdict:
            ends = {"source": str(parent[vertex]), "target": str(vertex)}
            drawn.append({"data": {"id": f"e{vertex}", **ends}, "classes": verdict})
    graph: _Elements = [
        {"data": {"id": name, "name": name}, "position": {"x": 30 + 30 * at, "y": 40 + at * at}}
        for at, name in enumerate(result.block_names)
    ]
    graph += [
        {"data": {"id": f"{a}>{b}", "source": a, "target": b}, "classes": result.pair(a, b)}
        for a in result.block_names
        for b in result.block_names
        if result.pair(a, b) != "forbidden"
    ]
    return drawn, graph


def main() -> None:
    parser = argparse.ArgumentParser()
    for name in ("tree", "blocks", "new_block"):
        parser.add_argument(name)
    options, _ = parser.parse_known_args()
    tree, start = read_tree(options.tree), json.loads(Path(options.blocks).read_text())
    blocks = dict(start)
    app = Dash(__name__)
    app.layout = html.Div(
        [
            cyto.Cytoscape(
                id=name,
                elements=elements,
                stylesheet=_STYLE,
                layout={"name": "preset", "fit": False},
                autoRefreshLayout=False,
                autoungrabify=True,
                style={"width": width, "height": 540, "display": "inline-block"},
            )
            for name, width, elements in zip(
                ("tree", "quotient"), (700, 380), _elements(tree, blocks), strict=True
            )
        ]
    )

    def toggle(tapped: dict[str, str]) -> tuple[_Elements, _Elements]:
        gene = tapped["name"]
        blocks[gene] = options.new_block if blocks[gene] == start[gene] else start[gene]
        return _elements(tree, blocks)

    outputs = Output("tree", "elements"), Output("quotient", "elements")
    app.callback(*outputs, Input("tree", "tapNodeData"), prevent_initial_call=True)(toggle)
    listener = socket.create_server(("127.0.0.1", 0))
    print(f"http://127.0.0.1:{listener.getsockname()[1]}/", flush=True)
    waitress.serve(app.server, sockets=[listener])


if __name__ == "__main__":
    main()
