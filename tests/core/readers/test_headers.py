import pytest

from fitchlab.core import parse_tree
from fitchlab.core.readers.blocks import read_table_data


@pytest.mark.parametrize("names", [["Domain"], ["Domain", "Host"]])
def test_a_header_with_no_cell_above_the_genes(names):
    rows = [
        ["", *names],
        *([gene, *[value] * len(names)] for gene, value in zip("abc", "xxy", strict=True)),
    ]
    table = read_table_data("\n".join(map(",".join, rows)), parse_tree("(a,b,c);"))
    assert [column.name for column in table.columns] == names
