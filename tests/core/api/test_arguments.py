"""What people pass by mistake is either understood or refused in words."""

import inspect
from pathlib import Path

import numpy as np
import pytest

import fitchlab.core
from fitchlab.core import (
    FitchLabError,
    classify,
    contract_edge,
    parse_blocks,
    parse_tree,
    root_on_edge,
    root_on_outgroup,
)
from support.bridge import AB

TREE = parse_tree("((a,a2),(b,b2));")
RESULT = classify(TREE, AB)
TAKE_A_TREE = [
    function
    for name, function in inspect.getmembers(fitchlab.core, inspect.isfunction)
    if "tree" in inspect.signature(function).parameters and name != "from_biopython"
]


@pytest.mark.parametrize("function", TAKE_A_TREE)
def test_newick_in_place_of_a_tree_is_refused(function):
    needed = [
        each
        for each in inspect.signature(function).parameters.values()
        if each.default is each.empty
    ]
    with pytest.raises(FitchLabError, match="Give a tree from"):
        function(*["(a,b);"] * len(needed))


@pytest.mark.parametrize("gap", [float("nan"), np.float32("nan"), "", None])
def test_a_gap_in_the_blocks_is_no_block(gap):
    assert classify(TREE, AB | {"a2": gap, "b2": gap}).block_names == ("A", "B")


def test_blocks_that_read_the_same_are_one():
    assert classify(TREE, {"a": 1, "a2": "1", "b": 2}).block_names == ("1", "2")


def test_numbers_may_be_numpys():
    assert RESULT.sample_scenario(np.int64(3)) == RESULT.sample_scenario(3)
    assert RESULT.scenario(np.int64(1)) == RESULT.scenario(1.0) == RESULT.scenario(1)
    assert classify(TREE, AB, pins={("b", "b2"): np.True_}).edge("b", "b2") == "essential"


def test_the_block_column_may_be_given_as_a_number():
    table = "gene,one,two\na,X,P\nb,Y,Q"
    assert parse_blocks(table, TREE, column=3) == {"a": "P", "b": "Q"}


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: classify(TREE, {"Domain": AB}), "one column of a table"),
        (lambda: classify(TREE, AB, pins=["a"]), "the pins as a mapping"),
        (lambda: classify(TREE, AB, pins={"a": "no"}), "True or False, not “no”"),
        (lambda: RESULT.scenario(1.5), "whole number, not “1.5”"),
        (lambda: parse_tree("(a,b);", number="last"), "whole number"),
        (lambda: parse_tree(Path("a.nwk")), "use read_tree"),
        (lambda: parse_blocks(Path("a.csv"), TREE), "use read_blocks"),
        (lambda: RESULT.edge(("b", "b2")), "put a \\* before"),
        (lambda: RESULT.count_with_transfer(["b", "b2"]), "put a \\* before"),
        (lambda: root_on_outgroup(TREE, ["b", "b2"]), "put a \\* before"),
        (lambda: root_on_edge(TREE, ["b", "b2"]), "put a \\* before"),
        (lambda: contract_edge(TREE, ["b", "b2"]), "put a \\* before"),
    ],
)
def test_a_mistake_says_what_to_give(call, words):
    with pytest.raises(FitchLabError, match=words):
        call()
