"""The saved document, the form of files and links.

Released versions must open in every later release. To change the format, raise VERSION and
convert the older JSON in `migrations`. `assets/js/document/saved.js` writes the same form, so that
saving works without the server.
"""

import json
from collections.abc import Iterable
from typing import Literal

import numpy as np
from pydantic import Field, ValidationError

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Lines, Model, Text
from fitchlab.core.basics.phrases import printable, quoted
from fitchlab.core.documents.data import Data, SavedData
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.migrations import from_version_1
from fitchlab.core.documents.work import (
    Block,
    Claimed,
    ClaimSource,
    Colour,
    FigureChoices,
    Options,
    Recipe,
    Resolution,
    Simulation,
    View,
    Work,
)
from fitchlab.core.readers.blocks import load_json
from fitchlab.core.readers.decoding import SAVED_MARK
from fitchlab.core.theory.partition import UNASSIGNED, letter_number
from fitchlab.core.trees.tree import Span

VERSION = 2

_Above = tuple[str] | tuple[str, str]


class _Block(Model):
    letter: str = Field(pattern=r"^[A-Z]{1,4}$")
    name: Text = Field(min_length=1)
    colour: Colour
    group: Text = ""
    genes: list[str]


class _Pin(Model):
    above: _Above
    transfer: bool


class _Claimed(Model):
    edges: list[_Above]
    lost: int = Field(default=0, ge=0)


class _Simulation(Recipe):
    contracted: dict[Resolution, list[_Above]]


class _Saved(SavedData):
    format: Literal["fitchlab"]
    version: Literal[2]
    title: Text = ""
    note: Lines = ""
    blocks: list[_Block]
    blocks_from: Text = ""
    pins: tuple[_Pin, ...] = ()
    claims: dict[ClaimSource, _Claimed] = Field(default_factory=dict)
    scenario: tuple[_Above, ...] = ()
    added: tuple[_Above, ...] = ()
    folded: tuple[_Above, ...] = ()
    options: Options = Options()
    view: View = View()
    figure: FigureChoices = FigureChoices()
    simulation: _Simulation | None = None


def is_saved(text: str) -> bool:
    return text[:1000].lstrip().startswith("{") and bool(SAVED_MARK.search(text))


def read_saved(text: str) -> Document:
    content = load_json(text, as_text=False)
    version = content.get("version") if isinstance(content, dict) else None
    if isinstance(version, int) and version > VERSION:
        raise FitchLabError(
            f"This document has format version {version}, from a newer FitchLab; this one reads up "
            f"to version {VERSION}. Update FitchLab to open it."
        )
    try:
        return _document(
            _Saved.model_validate(from_version_1(content) if version == 1 else content)
        )
    except ValidationError as error:
        raise FitchLabError(f"The document is damaged. {first_problem(error)}") from error
    except FitchLabError as error:
        raise FitchLabError(f"The document is damaged. {error}") from error


def first_problem(error: ValidationError) -> str:
    problem = error.errors(include_input=False)[0]
    where = ".".join(str(part) for part in problem["loc"][:3])
    return f"{quoted(where) + ': ' if where else ''}{printable(problem['msg'])}."


def _document(saved: _Saved) -> Document:
    data = Data.from_saved(saved)
    tree = data.tree

    def spans(names: Iterable[_Above]) -> tuple[Span, ...]:
        return tree.spans(tree.edge_above(*above) for above in names)

    blocks = []
    ids = np.full(len(tree.leaves), UNASSIGNED)
    for block in saved.blocks:
        number = letter_number(block.letter) or 0
        blocks.append(Block(id=number, name=block.name, colour=block.colour, group=block.group))
        ranks = [tree.rank_of(gene) for gene in block.genes]
        if (taken := np.flatnonzero(ids[ranks] != UNASSIGNED)).size:
            raise FitchLabError(f"{quoted(block.genes[taken[0]])} is in two blocks.")
        ids[ranks] = number
    pinned = spans([pin.above for pin in saved.pins])
    if len(set(pinned)) < len(pinned):
        raise FitchLabError("An edge is pinned twice.")
    claims = {
        source: Claimed(edges=spans(each.edges), lost=each.lost)
        for source, each in saved.claims.items()
    }
    simulation = None
    if saved.simulation:
        contracted = {kind: spans(names) for kind, names in saved.simulation.contracted.items()}
        simulation = Simulation(**dict(saved.simulation) | {"contracted": contracted})
    work = Work(
        title=saved.title,
        note=saved.note,
        blocks_from=saved.blocks_from,
        pins=tuple((*span, pin.transfer) for span, pin in zip(pinned, saved.pins, strict=True)),
        claims=claims,
        scenario=spans(saved.scenario),
        options=saved.options,
        added=spans(saved.added),
        folded=spans(saved.folded),
        view=saved.view,
        figure=saved.figure,
        simulation=simulation,
    )
    return Document(data, work).with_ids(blocks, ids).checked()


def write_saved(document: Document) -> str:
    leaves, work = document.tree.leaves, document.work

    def above(span: Span) -> list[str]:
        return [leaves[rank] for rank in dict.fromkeys(span)]

    def each_above(spans: tuple[Span, ...]) -> list[list[str]]:
        return [above(span) for span in spans]

    genes: dict[int, list[str]] = {}
    for name, block_id in zip(leaves, document.block_ids.tolist(), strict=True):
        genes.setdefault(block_id, []).append(name)
    simulation = work.simulation
    content = {
        "format": "fitchlab",
        "version": VERSION,
        "title": work.title,
        "note": work.note,
        **document.data.saved(),
        "blocks": [
            {
                "letter": b.letter,
                "name": b.name,
                "colour": b.colour,
                "group": b.group,
                "genes": genes.get(b.id, []),
            }
            for b in work.blocks
        ],
        "blocks_from": work.blocks_from,
        "pins": [{"above": above(pin[:2]), "transfer": pin[2]} for pin in work.pins],
        "claims": {
            source: {"edges": each_above(claimed.edges), "lost": claimed.lost}
            for source, claimed in work.claims.items()
        },
        "scenario": each_above(work.scenario),
        "added": each_above(work.added),
        "folded": each_above(work.folded),
        "options": work.options.model_dump(),
        "view": work.view.model_dump(),
        "figure": work.figure.model_dump(),
        "simulation": simulation
        and dict(simulation)
        | {
            "contracted": {kind: each_above(spans) for kind, spans in simulation.contracted.items()}
        },
    }
    return json.dumps(content, ensure_ascii=False, indent=1) + "\n"
