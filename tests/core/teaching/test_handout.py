import json
import re

import pytest

from fitchlab.core import FitchLabError, classify, draw, parse_tree
from fitchlab.core.documents.document import Document
from fitchlab.core.teaching.bundled import examples, lesson_texts
from fitchlab.core.teaching.handout import document_handout, lesson_handout
from fitchlab.core.teaching.practice import exercise
from support import cases, samples
from support.bridge import AB


def reasons(page):
    return json.loads(re.search(r'application/json">(.*?)</script>', page.decode())[1])


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.work.title)
def test_each_target_has_a_reason_and_nothing_is_fetched(example):
    page = document_handout(example)
    found, targets = reasons(page), set(re.findall(r'data-key="(.+?)"', page.decode()))
    assert targets <= set(found) and len(targets) >= example.drawn.size - 1
    assert {key for *_, lit in found.values() for key in lit} <= targets
    assert not re.search(rb'(src|href)="(?!data:)', page)


def test_draw_saves_one(tmp_path):
    draw(classify(parse_tree("(a,(a2,(b,b2)));"), AB)).save(tmp_path / "page.html")
    found = reasons((tmp_path / "page.html").read_bytes())
    assert [found[key][1] for key in ("e2-3", "e0-0", "a0-1", "a1-0")] == [
        "essential",
        "forbidden",
        "essential",
        "forbidden",
    ]


def test_names_stay_text():
    attack = "</script><img src=x>"
    document = samples.document(f"(a,('{attack}',c));", {"a": attack, "c": "B"})
    assert b"<img" not in document_handout(document.changed(title=attack, note=attack))


def test_a_question_is_drawn_without_its_verdicts():
    page = lesson_handout(exercise(2, 1)).decode()
    drawn = re.findall(r'<path class="([^"]*)"', page)
    assert set(drawn) == {"plain"} and 'application/json">' not in page
    assert "transfer in every scenario" not in page


def test_what_a_handout_cannot_hold_is_refused():
    with pytest.raises(FitchLabError, match="up to 600 genes in 40 blocks, and this tree has 601"):
        document_handout(Document.new(cases.star(601)))
    with pytest.raises(FitchLabError, match="link or a file"):
        lesson_handout(lesson_texts()[-1])
