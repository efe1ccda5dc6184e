"""Every edit of a document, as a typed value. docs/architecture.md shows how to add one."""

from typing import Annotated, get_args

from pydantic import Field

from fitchlab.core.documents.commands import (
    blocks,
    building,
    columns,
    edges,
    figure,
    settings,
    tree,
)

AnyCommand = Annotated[
    blocks.Paint
    | blocks.AddBlock
    | blocks.RenameBlock
    | blocks.RecolourBlock
    | blocks.RemoveBlock
    | blocks.Repair
    | columns.BlocksFromColumn
    | columns.AddColumn
    | columns.SplitLineage
    | columns.RemoveColumn
    | columns.RenameValue
    | columns.MarkUnknown
    | columns.ShowColumn
    | edges.Pin
    | edges.Unpin
    | edges.Cut
    | edges.Fold
    | edges.FoldAll
    | edges.Unfold
    | tree.RootOnEdge
    | tree.RootOnOutgroup
    | tree.RootOnGroup
    | tree.RootAtMidpoint
    | tree.KeepRoot
    | tree.Ladderize
    | tree.Contract
    | building.MoveClade
    | building.AddGene
    | building.DeleteClade
    | building.RenameGene
    | building.SwapChildren
    | building.ShiftClade
    | building.GroupClades
    | building.SetNewick
    | figure.SetFigureSize
    | figure.SetFigureSide
    | figure.SetFigureLayout
    | figure.ShowFigurePart
    | figure.ResetFigure
    | settings.SetRefinements
    | settings.SetThreshold
    | settings.ChooseSupport
    | settings.SetSamples
    | settings.SetResolution
    | settings.SetView
    | settings.SetLayout
    | settings.Describe,
    Field(discriminator="kind"),
]
COMMANDS = {each.model_fields["kind"].default: each for each in get_args(get_args(AnyCommand)[0])}
