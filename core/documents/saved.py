"""The saved document: the one stored form, used for files, links and browser storage.

Released versions must open in every later release. To change the format, raise VERSION and
convert the older JSON in `read_saved`. `assets/js/document/saved.js` writes the same form, so that
saving works without the server.
"""

import json
import re
from collections.abc import Iterable
from typing import Literal

import numpy as np
from pydantic import Field, ValidationError

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import printable, quoted
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import (
    Block,
    Claims,
    ClaimSource,
    Colour,
    Lines,
    Model,
    Recipe,
    Resolution,
    Simulation,
    Text,
    View,
    Work,
)
from fitchlab.core.readers.blocks import load_json
from fitchlab.core.readers.decoding import SAVED_MARK
from fitchlab.core.readers.newick import parse_newick
from fitchlab.core.theory.partition import UNASSIGNED, letter_number
from fitchlab.core.trees.newick import to_newick
from fitchlab.core.trees.tree import Span, Tree

VERSION = 1
_SUPPORT = re.compile(r"&support=(-?\d+(?:\.\d+)?(?:e[-+]\d+)?|nan)")

_Above = tuple[str] | tuple[str, str]


class _Block(Model):
    letter: str = Field(pattern=r"^[A-Z]{1,4}$")
    name: Text = Field(min_length=1)
    colour: Colour
    genes: list[str]


class _Pin(Model):
    above: _Above
    transfer: bool


class _Claims(Model):
    source: ClaimSource
    edges: list[_Above]


class _Simulation(Recipe):
    contracted: dict[Resolution, list[_Above]]


class _Saved(Model):
    format: Literal["fitchlab"]
    version: Literal[1]
    title: Text = ""
    note: Lines = ""
    tree: str
    blocks: list[_Block]
    pins: tuple[_Pin, ...] = ()
    claims: _Claims | None = None
    added: tuple[_Above, ...] = ()
    folded: tuple[_Above, ...] = ()
    view: View = View()
    simulation: _Simulation | None = None


def is_saved(text: str) -> bool:
    return text[:1000].lstrip().startswith("{") and bool(SAVED_MARK.search(text))


def parse_saved_tree(newick: str) -> Tree:
    """The inverse of `to_newick`: nothing is guessed from labels or from other programs' tags."""
    draft = parse_newick(newick, own=True)
    for vertex, comments in list(draft.comments.items()):
        if support := _SUPPORT.fullmatch(comments[-1]):
            draft.supports[vertex] = float(support[1])
            comments.pop()
        if not comments:
            del draft.comments[vertex]
    return draft.finish()


def read_saved(text: str) -> Document:
    content = load_json(text, as_text=False)
    version = content.get("version") if isinstance(content, dict) else None
    if isinstance(version, int) and version > VERSION:
        raise FitchLabError(
            f"This document has format version {version}, from a newer FitchLab; this one reads up "
            f"to version {VERSION}. Update FitchLab to open it."
        )
    try:
        return _document(_Saved.model_validate(content))
    except ValidationError as error:
        raise FitchLabError(f"The document is damaged. {first_problem(error)}") from error
    except FitchLabError as error:
        raise FitchLabError(f"The document is damaged. {error}") from error


def first_problem(error: ValidationError) -> str:
    problem = error.errors(include_input=False)[0]
    where = ".".join(str(part) for part in problem["loc"][:3])
    return f"{quoted(where) + ': ' if where else ''}{printable(problem['msg'])}."


def _document(saved: _Saved) -> Document:
    tree = parse_saved_tree(saved.tree)

    def spans(names: Iterable[_Above]) -> tuple[Span, ...]:
        return tree.spans(tree.edge_above(*above) for above in names)

    blocks = []
    ids = np.full(len(tree.leaves), UNASSIGNED)
    for block in saved.blocks:
        number = letter_number(block.letter) or 0
        blocks.append(Block(id=number, name=block.name, colour=block.colour))
        ranks = [tree.rank_of(gene) for gene in block.genes]
        if (taken := np.flatnonzero(ids[ranks] != UNASSIGNED)).size:
            raise FitchLabError(f"{quoted(block.genes[taken[0]])} is in two blocks.")
        ids[ranks] = number
    pinned = spans([pin.above for pin in saved.pins])
    if len(set(pinned)) < len(pinned):
        raise FitchLabError("An edge is pinned twice.")
    claims = simulation = None
    if saved.claims:
        claims = Claims(source=saved.claims.source, edges=spans(saved.claims.edges))
    if saved.simulation:
        contracted = {kind: spans(names) for kind, names in saved.simulation.contracted.items()}
        simulation = Simulation(**dict(saved.simulation) | {"contracted": contracted})
    work = Work(
        title=saved.title,
        note=saved.note,
        pins=tuple((*span, pin.transfer) for span, pin in zip(pinned, saved.pins, strict=True)),
        claims=claims,
        added=spans(saved.added),
        folded=spans(saved.folded),
        view=saved.view,
        simulation=simulation,
    )
    return Document(tree, work).with_ids(blocks, ids).checked()


def write_saved(document: Document) -> str:
    leaves, work = document.tree.leaves, document.work

    def above(span: Span) -> list[str]:
        return [leaves[rank] for rank in dict.fromkeys(span)]

    def each_above(spans: tuple[Span, ...]) -> list[list[str]]:
        return [above(span) for span in spans]

    genes: dict[int, list[str]] = {}
    for name, block_id in zip(leaves, document.block_ids.tolist(), strict=True):
        genes.setdefault(block_id, []).append(name)
    claims, simulation = work.claims, work.simulation
    content = {
        "format": "fitchlab",
        "version": VERSION,
        "title": work.title,
        "note": work.note,
        "tree": to_newick(document.tree),
        "blocks": [
            {"letter": b.letter, "name": b.name, "colour": b.colour, "genes": genes.get(b.id, [])}
            for b in work.blocks
        ],
        "pins": [{"above": above(pin[:2]), "transfer": pin[2]} for pin in work.pins],
        "claims": claims and {"source": claims.source, "edges": each_above(claims.edges)},
        "added": each_above(work.added),
        "folded": each_above(work.folded),
        "view": work.view.model_dump(),
        "simulation": simulation
        and dict(simulation)
        | {
            "contracted": {kind: each_above(spans) for kind, spans in simulation.contracted.items()}
        },
    }
    return json.dumps(content, ensure_ascii=False, indent=1) + "\n"
