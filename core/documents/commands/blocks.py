"""Commands on the blocks."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Text
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.documents import grouping, reshaping, results
from fitchlab.core.documents.commands.command import Command
from fitchlab.core.documents.document import Document, free_ids
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.documents.work import Block, BlockId, Colour, LeafSpan
from fitchlab.core.theory import repairs
from fitchlab.core.theory.partition import UNASSIGNED

BlockOrNone = Annotated[int, Field(ge=UNASSIGNED)]
RepairKind = Literal["split", "set-aside", "merge", "resolve", "urs"]
MOST_NAMED = 200


def _block(document: Document, block_id: int) -> Block:
    for block in document.work.blocks:
        if block.id == block_id:
            return block
    raise FitchLabError("That block no longer exists, so nothing was changed.")


def _with_block(document: Document, new: Block) -> Document:
    blocks = (new if block.id == new.id else block for block in document.work.blocks)
    return document.changed(blocks=tuple(blocks))


class Paint(Command):
    """The browser does this itself, so that painting needs no server."""

    kind: Literal["paint"] = "paint"
    genes: tuple[LeafSpan, ...]
    block: BlockOrNone

    def edit(self, document: Document) -> Document:
        ids = document.block_ids.copy()
        block = self.block if self.block == UNASSIGNED else _block(document, self.block).id
        for first, last in self.genes:
            ids[first : last + 1] = block
        return document.with_ids(document.work.blocks, ids)


class AddBlock(Command):
    """The browser does this itself too."""

    kind: Literal["addBlock"] = "addBlock"

    def edit(self, document: Document) -> Document:
        blocks = document.work.blocks
        free = free_ids({block.id for block in blocks}, {block.name for block in blocks})
        blocks = (*blocks, Block.numbered(next(free)))
        return document.changed(blocks=tuple(sorted(blocks, key=lambda block: block.id)))


class RenameBlock(Command):
    kind: Literal["renameBlock"] = "renameBlock"
    block: BlockId
    name: Text = ""

    def edit(self, document: Document) -> Document:
        block = _block(document, self.block)
        name = self.name.strip() or block.letter
        others = [other for other in document.work.blocks if other is not block]
        if any(name == other.name or name == other.group != block.group for other in others):
            raise FitchLabError(
                f"Another block or group is already called {quoted(name)}. Merge them, or "
                "pick another name."
            )
        return _with_block(document, block.model_copy(update={"name": name}))


class RecolourBlock(Command):
    kind: Literal["recolourBlock"] = "recolourBlock"
    block: BlockId
    colour: Colour

    def edit(self, document: Document) -> Document:
        block = _block(document, self.block)
        return _with_block(document, block.model_copy(update={"colour": self.colour}))


class RemoveBlock(Command):
    """Its genes go `into` another block, or into none."""

    kind: Literal["removeBlock"] = "removeBlock"
    block: BlockId
    into: BlockOrNone = UNASSIGNED

    def edit(self, document: Document) -> Document:
        gone, ids = _block(document, self.block), document.block_ids
        others = document.changed(blocks=tuple(b for b in document.work.blocks if b is not gone))
        into = self.into if self.into == UNASSIGNED else _block(others, self.into).id
        return others.with_ids(others.work.blocks, np.where(ids == gone.id, into, ids))


class Repair(Command):
    kind: Literal["repair"] = "repair"
    how: RepairKind
    joint: Text = " "  # between the name of a group and the number of its piece

    def edit(self, document: Document) -> Document | Outcome:
        colouring = document.analysis.colouring
        if self.how == "merge":
            return grouping.merged(document, repairs.finest_coarsening(colouring))
        if self.how == "split":
            return grouping.split(document, self.joint)
        if self.how == "set-aside":
            found = results.set_aside(document.drawn, document.partition)
            notices = grouping.set_aside_notices(document.tree, found, MOST_NAMED)
            return Outcome(grouping.without_genes(document, found.ranks), notices)
        return reshaping.refined(document, repairs.resolved(colouring, urs=self.how == "urs"))
