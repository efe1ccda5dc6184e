"""The dialogs for opening files, text and links. The browser lists its stored work itself."""

from typing import Any

import dash_mantine_components as dmc
from dash import html

from fitchlab.components.markup.controls import control, dialog, slot
from fitchlab.components.markup.names import Action


def layout() -> list[Any]:
    opening = dialog(
        "open",
        "Open a tree, its blocks, or both",
        html.Div(
            [
                control("Choose files…", Action.CHOOSE_FILES, className="primary"),
                html.Span("or drop them anywhere on the page", className="caption"),
            ],
            className="drop-zone",
        ),
        html.P(
            "Trees: Newick, NHX, Nexus, phyloXML, NeXML. Reconciliations: recPhyloXML, Notung, "
            "GeneRax, RANGER-DTL, ALE, AleRax. Blocks: a table of gene and block (CSV, TSV, "
            "Excel), one "
            "block a line, or JSON. Also saved FitchLab documents.",
            className="caption",
        ),
        dmc.Textarea(
            id="pasted",
            label="Or paste a tree, or blocks for the current tree",
            placeholder="((a,a2),(b,b2));",
            autosize=True,
            minRows=3,
            maxRows=6,
            spellCheck=False,
        ),
        html.Div(
            [
                control("Open the text", Action.OPEN_PASTED),
                dmc.Checkbox(id="xenologs", label="The table lists pairs of xenologs"),
            ],
            className="row",
        ),
        slot("recent", className="stack"),
    )
    replacing = dialog(
        "link",
        "Open this link?",
        html.P("It will replace the work in this tab, which you have not saved as a file."),
        html.Div(
            [
                control(
                    "Save my work, then open it", Action.ACCEPT_LINK, True, className="primary"
                ),
                control("Open it", Action.ACCEPT_LINK, False),
                control("Keep my work", Action.CLOSE_DIALOGS),
            ],
            className="row",
        ),
    )
    return [opening, replacing, slot("file-inputs", hidden=True)]
