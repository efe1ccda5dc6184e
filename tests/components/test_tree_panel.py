import json

import pytest

from fitchlab.components.panels import tree
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.teaching.bundled import lesson_texts
from fitchlab.core.teaching.lessons import parse_lesson
from support import samples

CROWDED = "(((a:0.01,a2:0.01,b:0.01)91:0.01,c:0.01)92:0.01,((d:9,e:9):0.01,(f:9,g:9)93:4)94:0.01);"


def labels(parts):
    return {each.get("label") for name in parts if "Shapes" in name for each in parts[name].content}


@pytest.mark.parametrize("layout", ["rectangular", "circular"])
def test_the_page_counts_the_supports_that_have_no_room(layout):
    def shown(**view):
        document = samples.document(CROWDED).with_view(layout=layout, lengths=True, **view)
        return tree.parts(Screen(document, ScreenState()))

    parts = shown(supports=True)
    missing = {"91", "92", "93", "94"} - labels(parts)
    assert missing
    assert f"no room for {len(missing)} support" in json.dumps(parts["#signs"])
    assert "no room" not in json.dumps(shown(supports=False)["#signs"])


@pytest.mark.parametrize(
    ("support", "shown"), [(69.6, "69"), (70, "70"), (0.949, "0.94"), (0.29, "0.29"), (1, "1")]
)
def test_a_support_never_looks_high_enough_for_a_threshold_that_it_fails(support, shown):
    document = samples.document(f"((a,b){support},c);").with_view(supports=True)
    assert labels(tree.parts(Screen(document, ScreenState()))) >= {shown}


def test_a_lesson_speaks_of_no_file():
    text = lesson_texts()[0]
    for number, step in enumerate(parse_lesson(text).steps):
        screen = Screen(step.document, ScreenState(lesson={"text": text, "step": number}))
        assert "file" not in json.dumps(tree.parts(screen)["#signs"])
