"""The words that head the columns of a table."""

import re

GENE_HEADER = re.compile(
    r"(?:gene|leaf|leaves|tip|taxon|taxa|sequence|seq|protein|locus|name|id|label|otu)s?"
    r"(?:[ _.-]?(?:name|id|label|tag)s?)?"
)
BLOCK_HEADER = re.compile(
    r"(?:block|group|cluster|partition|part|class|set|component)s?(?:[ _.-]?(?:name|id|label)s?)?"
)
CLASS_HEADER = re.compile(r"class(?:[ _.-]?(?:name|id|label)s?)?")
RANK_HEADER = re.compile(
    r"(?:super|sub|infra)?(?:domain|kingdom|phylum|division|order|family|genus|species)"
    r"(?:[ _.-]?(?:name|id|label)s?)?"
)
ACCESSION_HEADER = re.compile(r".{0,30}(?:accession(?:[ _.-]?\w{1,6})?|[ _.-]id)|acc")
SOURCE_HEADER = re.compile(r"(?:strain|isolate|sample|organism|genome|host|clade|lineage)s?")
_GROUP_HEADER = re.compile(r"(?:group|class).*")


def heading(cell: str) -> str:
    return cell.lstrip("# ").strip().lower()


def is_heading(cell: str) -> bool:
    kinds = (GENE_HEADER, BLOCK_HEADER, RANK_HEADER, ACCESSION_HEADER, SOURCE_HEADER)
    return any(kind.fullmatch(heading(cell)) for kind in kinds)


def heads_taxonomy(title: str) -> bool:
    """Whether a column is headed as something known about the genes, and not as their blocks."""
    title = heading(title)
    return bool(title) and not (
        BLOCK_HEADER.fullmatch(title) and not _GROUP_HEADER.fullmatch(title)
    )
