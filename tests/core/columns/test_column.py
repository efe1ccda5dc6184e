from fitchlab.core.columns.column import Column


def test_values_come_by_frequency_and_unknown_ones_make_no_group():
    cells = ["soil", "", "gut", "?", "gut", "air"]
    column = Column.of("Site", cells, unknown=["?", "absent"])
    assert (column.values, column.sizes.tolist()) == (("gut", "?", "air", "soil"), [2, 1, 1, 1])
    assert (column.cells(), column.unknown) == (cells, {"?"})
    assert column.groups.names == ("gut", "air", "soil")
    assert column.groups.of_leaf.tolist() == [2, -1, 0, -1, 0, 1]
    assert column.reordered([5, 4, 3, 2, 1, 0]).cells() == cells[::-1]
