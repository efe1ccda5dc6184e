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


def test_figtree_keeps_the_colours_of_leaves_in_the_taxa_block():
    taxa = "begin taxa;\n taxlabels\n a[&!color=#ff0000]\n 'b c'[&!color=#ff0000]\n d\n;\nend;"
    (column,) = tag_columns(
        parse_tree(f"#NEXUS\n{taxa}\nbegin trees; tree t = ((a,'b c'),d); end;")
    )
    assert ([bool(cell) for cell in column.cells()], list(column.colours.values())) == (
        [True, True, False],
        ["#ff0000"],
    )
