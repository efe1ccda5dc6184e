"""Small files written for these tests, and random documents."""

import io
import unicodedata

import openpyxl
from hypothesis import strategies as st

from fitchlab.core import parse_tree
from fitchlab.core.basics.phrases import printable
from fitchlab.core.documents.document import Document
from fitchlab.core.trees.draft import Draft

HOSTILE = [
    "<img src=x onerror=alert(1)>",
    "**x**",
    "$x$",
    "=1+1",
    'it\'s "so"',
    "tab\there",
    "基因 ген جين",
]

NEXUS = """#NEXUS
[written for a test; it's short]
begin taxa; dimensions ntax=3; taxlabels blaTEM-1 'Vibrio sp' 'x; y'; end;
Begin Trees;
  Translate 1 blaTEM-1, 2 'Vibrio sp',
     3 'x; y';
  TREE one [&lnP=-3] = [&R] ((1:0.1,2:0.2)[&posterior=0.9,range={1,2}]:0.3,3:0.4);
  tree * 'two = 2' = [&U] (1,(2,3));
end;
"""

PHYLOXML = """<?xml version="1.0"?>
<phyloxml xmlns="http://www.phyloxml.org"><phylogeny rooted="true"><name>family</name><clade>
 <clade branch_length="0.3"><confidence type="bootstrap">88</confidence>
  <clade><name>a</name><branch_length>0.1</branch_length></clade>
  <clade><taxonomy><scientific_name>Vibrio sp</scientific_name></taxonomy></clade>
 </clade>
 <clade><name>c</name><sequence><name>other</name></sequence></clade>
</clade></phylogeny></phyloxml>
"""

NEXML = """<nex:nexml xmlns:nex="http://www.nexml.org/2009" xmlns="http://www.nexml.org/2009">
<otus id="o"><otu id="o1" label="zeta"/><otu id="o2" label="alpha"/><otu id="o3" label="mu"/></otus>
<trees otus="o"><tree id="t">
 <node id="r" root="true"/><node id="x"/>
 <node id="n1" otu="o1"/><node id="n2" otu="o2"/><node id="n3" otu="o3"/>
 <edge id="e1" source="r" target="x"/><edge id="e2" source="x" target="n1" length="2"/>
 <edge id="e3" source="x" target="n2"/><edge id="e4" source="r" target="n3"/>
</tree></trees></nex:nexml>
"""


def _clade(name, events, *children):
    return f"<clade><name>{name}</name><eventsRec>{events}</eventsRec>{''.join(children)}</clade>"


_BACK, _LEAF = '<transferBack destinationSpecies="S"/>', '<leaf speciesLocation="S"/>'
_GENE_TREE = _clade(
    "NULL",
    "<speciation/>",
    _clade("NULL", "<speciation/>", _clade("a", _LEAF), _clade("n7", '<leaf geneName="a2"/>')),
    _clade(
        "NULL",
        "<bifurcationOut/>",
        _clade("b", _BACK + _LEAF),
        _clade("NULL", _BACK + "<speciation/>", _clade("gone", "<loss/>"), _clade("c", _LEAF)),
    ),
)
RECPHYLOXML = (
    "<recPhylo><spTree><phylogeny><clade><name>S</name></clade></phylogeny></spTree>"
    + f"<recGeneTree><phylogeny>{_GENE_TREE}</phylogeny></recGeneTree>" * 2
    + "</recPhylo>"
)

NOTUNG = """((a[&&NHX:S=X],(b[&&NHX:S=Z],W*LOST[&&NHX:S=W])n3[&&NHX:S=ZW:H=Y@X@ZW])n2[&&NHX:S=X:B=73.0],
a2[&&NHX:S=Y])n1[&&NHX:S=XY];
[&&NOTUNG-SPECIES-TREE((X,Y)XY,(Z,W)ZW)R]
[&&NOTUNG-PARAMETERS:T=1.0]
"""

GENERAX = (
    "((a:1[&&NHX:S=X:D=N:H=N:B=1],b:1[&&NHX:S=Z:D=N:H=N:B=1])n2:0.5[&&NHX:S=X:D=N:H=Y@X@Z:B=0.5],"
    "a2:1[&&NHX:S=Y:D=N:H=N:B=1])n1[&&NHX:S=XY:D=N:H=N:B=0];"
)

RANGER = """
 ------------ Reconciliation for Gene Tree 1 (rooted) -------------
Species Tree:
((X,Y)n2,(Z,W)n3)n1;

Gene Tree:
((Z_b,X_a)m2,Y_a2)m1;

Reconciliation:
Z_b: Leaf Node
X_a: Leaf Node
m2 = LCA[Z_b, X_a]: Transfer, Mapping --> X, Recipient --> n3
Y_a2: Leaf Node
m1 = LCA[Z_b, Y_a2]: Speciation, Mapping --> n2
"""

ALE_UNDATED = """#ALEml_undated using ALE v1.0

S:\t((X:1,Y:1)4:1,(Z:1,W:1)5:1)6;

2 reconciled G-s:

(((X_a.1:1,Z_b.5:1).T@X->5:1,Y_a2:1).4:1,(W_c.T@Z->W:1,(X_d:1,Y_d:1).4.T@Z->4:1).D@Z:1).6:0;
(X_a.1:1,Y_a2:1).4:0;
# of\t Duplications\tTransfers
"""

ALE_DATED = """#ALEml using ALE v0.1

S:\t((X:1,YT:1)1:1,(Z:1,W:1)2:1)3;

reconciled G:\t(((X_a.7:1,Z_b@0|Z:1)T@0|X:1,YT_a2:1).1:1,(W_c.2:1,X_eT@0|YT@0|X:1)D@2|2:1).3:0;

# of\t Duplications\tTransfers
"""


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def ladder(size):
    return "(" * (size - 1) + "g0," + "),".join(f"g{n}" for n in range(1, size)) + ");"


def balanced(size):
    parts = [f"g{number}" for number in range(size)]
    while len(parts) > 1:
        pairs = [parts[at : at + 2] for at in range(0, len(parts), 2)]
        parts = [f"({','.join(pair)})" if len(pair) > 1 else pair[0] for pair in pairs]
    return parts[0] + ";"


def star(size):
    return f"({','.join(f'g{number}' for number in range(size))});"


def document(newick, blocks=None):
    new = Document.new(parse_tree(newick))
    return new if blocks is None else new.with_blocks(blocks)


def edited(document, *commands):
    for command in commands:
        document = command.apply(document).document
    return document


names = st.one_of(
    st.text(min_size=1, max_size=6).map(printable),
    st.text("'\"()[],:;#&= \t_aA1@+-\\%", min_size=1, max_size=5),
    st.sampled_from([*HOSTILE, "gene", "block", "007", "1", "2", "NULL", "NA", "x#H1", "a*LOST"]),
)
block_names = names.map(lambda name: unicodedata.normalize("NFC", name).strip()).filter(bool)


@st.composite
def trees(draw, fewest=1):
    """Any shape, with arbitrary names, and lengths, supports and labels here and there."""
    nodes = draw(st.lists(names, min_size=fewest, max_size=7, unique=True))
    while len(nodes) > 1:
        at = draw(st.integers(0, len(nodes) - 2))
        width = draw(st.integers(2, 3))
        nodes[at : at + width] = [nodes[at : at + width]]
    draft = Draft(rooted=draw(st.sampled_from([None, True, False])))
    stack = [(nodes[0], -1)]
    while stack:
        node, parent = stack.pop()
        length = draw(st.one_of(st.just(float("nan")), st.floats(-1, 1e6)))
        if isinstance(node, str):
            draft.add(parent, node, length)
            continue
        vertex = draft.add(parent, draw(st.sampled_from(["", "", "clade x", "n1"])), length)
        if draw(st.booleans()):
            draft.supports[vertex] = draw(st.integers(0, 1000)) / 10
        stack.extend((child, vertex) for child in reversed(node))
    return draft.finish()


@st.composite
def documents(draw):
    tree = draw(trees(fewest=2))
    pool = draw(st.lists(block_names, min_size=1, max_size=3, unique=True))
    blocks = {leaf: draw(st.sampled_from([*pool, None])) for leaf in tree.leaves}
    edges = draw(st.lists(st.integers(1, tree.size - 1), max_size=2, unique=True))
    return (
        Document.new(tree, draw(names))
        .with_blocks({leaf: block for leaf, block in blocks.items() if block})
        .changed(pins=tuple((*tree.span(edge), draw(st.booleans())) for edge in sorted(edges)))
        .with_options(refinements=draw(st.booleans()))
        .with_view(lengths=draw(st.booleans()))
    )


def mutated(text, generator):
    data = bytearray(text.encode() if isinstance(text, str) else text)
    for _ in range(generator.randint(1, 3)):
        at, other = (generator.randrange(len(data) + 1) for _ in range(2))
        span = generator.choice((0, 1, 1, 5, 40, 1000))
        symbol = bytes([generator.choice(b"()[],:;'\"<>&=@#. \n\t\x00\xff-e1{}")])
        data[at : at + span] = generator.choice((b"", symbol, data[other : other + 20]))
    return bytes(data)
