import random
import re
from collections import defaultdict

import numpy as np
import pytest

from fitchlab.components.panels import nesting
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.theory.partition import Partition
from support import samples


def cut_document(seed):
    document, generator = samples.document(samples.balanced(128)), random.Random(seed)
    cut = np.array([generator.random() < 0.3 for _ in range(document.tree.size)])
    return document.with_blocks(Partition.from_cuts(document.tree, cut).as_mapping(document.tree))


def sections(document):
    parts = nesting.parts(Screen(document, ScreenState()))
    return {name: part for name, part in parts.items() if name.startswith("#outline/")}


def upright_lines(document):
    """For each depth, the tenths of a row that a line covers. A section clips its own."""
    covered, start = defaultdict(set), 0
    for part in sections(document).values():
        stop = start
        for _, row, (link, *_) in part.content[0][2]:
            is_passing = "passing" in row["class"]
            stop += 0 if is_passing else 10
            if reach := re.fullmatch(r"--rows:(.+)", link[1].get("style", "")):
                foot = stop if is_passing else stop - 5
                covered[row["style"]].update(
                    range(max(foot - round(10 * float(reach[1])), start), foot)
                )
        start = stop
    return covered


@pytest.mark.parametrize("seed", range(5))
def test_links_run_on_through_the_sections(seed, monkeypatch):
    document = cut_document(seed)
    assert len(sections(document)) > 5
    in_sections = upright_lines(document)
    monkeypatch.setattr(nesting, "_SECTION", 10**6)
    assert len(sections(document)) <= 2
    assert in_sections == upright_lines(document)


def test_renaming_a_block_leaves_most_sections_as_they_are():
    document = cut_document(0)
    *others, last = document.work.blocks
    renamed = document.changed(blocks=(*others, last.model_copy(update={"name": "Fungi"})))
    before, after = sections(document), sections(renamed)
    assert before.keys() == after.keys()
    assert 1 <= sum(before[name] != after[name] for name in before) <= 2
