from fitchlab.core import parse_tree
from fitchlab.core.readers.leaf_tags import tag_columns


def cells(text):
    return {column.name: column.cells() for column in tag_columns(parse_tree(text))}


def test_a_leaf_has_the_nearest_colour_above_it():
    (column,) = tag_columns(parse_tree("((a,b[&!color=#-16776961])[&!color=#FF0000],c);"))
    assert (column.name, column.cells()) == ("Colour", ["#ff0000", "#0000ff", ""])
    assert column.colours == {"#ff0000": "#ff0000", "#0000ff": "#0000ff"}


def test_categories_are_kept_and_measurements_are_not():
    tags = 'height=0,prob+-sd="100+-0",host="bat",host.prob=1,host.set={"bat","pig"},x=1.5E-3,!rotate=true,year=2001'
    assert cells(f"(a[&{tags}],b[&host=pig,block=A]);") == {
        "host": ["bat", "pig"],
        "year": ["2001", ""],
    }
    assert cells("(a[&&NHX:S=Ecoli:Nset=<Ecoli>:D=N:B=0],b[&&NHX:S=Vibrio]);") == {
        "Species": ["Ecoli", "Vibrio"]
    }
    assert cells("(a,b);") == {}
