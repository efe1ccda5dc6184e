"""The transfers of one family, and what `fitchlab transfers` prints about it."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest

from fitchlab.components.commands import options as shared
from fitchlab.components.commands.reconciler import transfer_lines
from fitchlab.core.api.groups import JOINT
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.garbage import collecting_afterwards
from fitchlab.core.basics.phrases import counted, printable
from fitchlab.core.documents import columns, grouping
from fitchlab.core.documents.opening import Opened, Source, open_tree
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.documents.shared_table import SharedTable
from fitchlab.core.documents.summary import claim_sentences, conditions, verdict_parts
from fitchlab.core.documents.transfers import Transfer, Transfers
from fitchlab.core.theory.scenarios import fewest_transfers
from fitchlab.core.theory.verdicts import Status, Verdict
from fitchlab.core.writers.tables import transfer_rows, write_delimited

_SMALL_FILE = 50_000  # bytes


@dataclass(frozen=True)
class Printed:
    """A family's part of the output."""

    text: str
    remarks: tuple[str, ...] = ()  # what the format has no place for
    failed: bool = False
    has_transfers: bool = False


@dataclass(frozen=True)
class Search:
    """All that is the same for every family. It travels to the processes."""

    format: str
    tree: int | None
    column: str | None
    pattern: str | None
    preparation: shared.Preparation
    piped: Mapping[str, Source]  # the files that can be read only once
    table: SharedTable | None = None

    def opened(self, path: str) -> Opened:
        source = self.piped.get(path) or Source.from_path(path)
        opened = open_tree(replace(source, name=""), self.tree)  # the output names the file
        if not opened.document.work.options.refinements:
            return opened
        return replace(opened, document=opened.document.with_options(refinements=False))

    def printed(self, paths: Sequence[str]) -> Iterator[Printed]:
        """Small families take each step together, since code that has just run is still in the
        processor's cache. Large ones go alone, or they would all be in memory at once."""
        for is_small, run in groupby(paths, _is_small):
            for together in [list(run)] if is_small else [[path] for path in run]:
                with collecting_afterwards():
                    steps = list(zip_longest(*map(self._steps, together)))
                yield from (next(filter(None, each)) for each in zip(*steps, strict=True))

    def _steps(self, path: str) -> Iterator[Printed | None]:
        """None after each step but the last."""
        notices: tuple[str, ...] = ()  # so far, since they may explain an error
        try:
            opened = self.opened(path)
            notices = opened.notices
            yield None
            grouped = self._grouped(opened)
            notices = grouped.notices
            yield None
            document, notices = self._split(grouped)
            yield None
            document.analysis.require_scenario()
            if document.pins:
                pins = conditions(document, document.analysis)["pins"]
                notices += (f"The document’s pins apply: {pins}.",)
            transfers = Transfers.of(document)
            warning = transfers.polytomy_warning
            yield None
            yield self._found(path, transfers, notices + (warning,) * bool(warning))
        except FitchLabError as error:
            yield self._failed(path, str(error), notices)
        except Exception as error:  # even a fault of ours must not cost the other families
            yield self._failed(path, f"FitchLab failed unexpectedly: {error!r}.", notices)

    def lost(self, path: str) -> Printed:
        return self._failed(path, "Its process ended abruptly, perhaps for lack of memory.")

    def _split(self, grouped: Outcome) -> Outcome:
        document, notices = self.preparation.applied(grouped)
        # Groups that fit stay whole, so it takes less to split them than to ask first.
        are_groups = self.pattern is not None or self.table or self.column is not None
        if are_groups or document.analysis.status is not Status.COMPATIBLE:
            document = grouping.split(document, JOINT)
        return Outcome(document, notices)

    def _grouped(self, opened: Opened) -> Outcome:
        outcome = Outcome(opened.document, opened.notices)
        document = outcome.document
        if self.pattern is not None:
            return outcome.then(shared.grouped_by_pattern(document, self.pattern))
        if self.table:
            found, notices = self.table.columns(document.tree)
            added, kept = columns.added(document, found)
            document = grouping.from_column(added.document, kept[found[0].name])
            return outcome.then(Outcome(document, (*notices, *added.notices)))
        if self.column is not None:
            column = shared.column_called(document, self.column)
            return outcome.then(Outcome(grouping.from_column(document, column)))
        if document.tree.blocks is None and not opened.is_saved:
            raise FitchLabError(
                "This tree has no blocks. Give its genes’ groups with --table FILE --column NAME, "
                "or take them from the names with --pattern REGEX."
            )
        return outcome

    def _found(self, path: str, transfers: Transfers, notices: tuple[str, ...]) -> Printed:
        if self.format == "json":
            fewest = fewest_transfers(transfers.analysis.regions)
            return Printed(_json(path, None, fewest, transfers.records(), notices))
        if self.format == "tsv":
            rows = ((path, *row) for row in transfer_rows(transfers.records()))
            remarks = tuple(f"{printable(path)}: {notice}" for notice in notices)
            return Printed(write_delimited(rows, "\t"), remarks)
        document = transfers.document
        verdict = " · ".join(verdict_parts(document, ties=transfers.ties))
        listed = list(_lines(transfers))
        notes = (f"Note: {each}" for each in notices)
        claims = claim_sentences(document, transfers.analysis)
        lines = (*listed, *claims, *transfer_lines(document), *notes)
        text = f"{printable(path)}: {verdict}\n" + "".join(f"  {line}\n" for line in lines)
        return Printed(text, has_transfers=bool(listed))

    def _failed(self, path: str, error: str, notices: tuple[str, ...] = ()) -> Printed:
        if self.format == "json":
            return Printed(_json(path, error, None, [], notices), failed=True)
        said = (*(f"Note: {notice}" for notice in notices), f"Error: {error}")
        lines = tuple(f"{printable(path)}: {each}" for each in said)
        if self.format == "tsv":
            return Printed("", lines, failed=True)
        return Printed("".join(f"{line}\n" for line in lines), failed=True)


def _is_small(path: str) -> bool:
    return os.path.isfile(path) and os.path.getsize(path) <= _SMALL_FILE


def _json(
    path: str, error: str | None, fewest: int | None, records: object, notices: tuple[str, ...]
) -> str:
    family = {
        "file": path,
        "error": error,
        "fewest_transfers": fewest,
        "transfers": records,
        "notices": notices,
    }
    return json.dumps(family, ensure_ascii=False)


def _lines(transfers: Transfers) -> Iterator[str]:
    """The surest first."""
    ordered = transfers.rows(transfers.in_order(transfers.listed, "class", reverse=False))
    for _, component in groupby(ordered, lambda row: transfers.component[row.edge]):
        rows = [_sentence(transfers, row) for row in component]
        if len(rows) > 1:
            yield f"The blocks do not say which of these {len(rows):,} edges are transfers:"
        yield from (f"  {row}" if len(rows) > 1 else row for row in rows)


def _sentence(transfers: Transfers, row: Transfer) -> str:
    if row.lower and row.upper:
        subject = f"{row.lower.name} lies within {row.upper.name}"
    elif row.lower:
        subject = f"Above {row.lower.name}"
    else:
        subject = f"A clade within {row.upper.name}" if row.upper else "Above a clade"
    genes = " … ".join(transfers.analysis.tree.above(row.edge))
    parts = [genes if row.genes == 1 else f"{counted(row.genes, 'gene')} ({genes})"]
    if row.support is not None:
        parts.append(f"support {row.support:g}")
    if row.firm is None or row.verdict is Verdict.AMBIGUOUS:
        parts.append(row.verdict)
    if row.firm:
        parts.append("firm, but the groups are tied" if row.has_tied_groups else "firm")
    elif row.firm is not None:
        parts.append("on a tie")
    return f"{subject}: {', '.join(parts)}"
