import pytest

from fitchlab.core import parse_tree
from fitchlab.core.readers.blocks import read_entries, read_table_data
from fitchlab.core.readers.matching import Matcher


@pytest.mark.parametrize("names", [["Domain"], ["Domain", "Host"]])
def test_a_header_with_no_cell_above_the_genes(names):
    rows = [
        ["", *names],
        *([gene, *[value] * len(names)] for gene, value in zip("abc", "xxy", strict=True)),
    ]
    table = read_table_data("\n".join(map(",".join, rows)), parse_tree("(a,b,c);"))
    assert [column.name for column in table.columns] == names


def test_rows_above_the_first_known_gene_are_kept_below_a_repeated_header():
    text = "id,taxon,host\nx,X,cow\ny,,pig\nid,taxon,host\na,A,cow\nb,B,pig"
    found = read_entries(text, Matcher(parse_tree("(a,b);")), "taxon", xenologs=False)
    assert {"x", "y", "a", "b"} <= {entry.gene for entry in found.entries}
