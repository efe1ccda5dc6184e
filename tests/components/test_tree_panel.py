import json

import pytest

from fitchlab.components.panels import tree
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from support import samples

CROWDED = "(((a:0.01,a2:0.01,b:0.01)91:0.01,c:0.01)92:0.01,((d:9,e:9):0.01,(f:9,g:9)93:4)94:0.01);"


@pytest.mark.parametrize("layout", ["rectangular", "circular"])
def test_the_page_counts_the_supports_that_have_no_room(layout):
    def shown(**view):
        document = samples.document(CROWDED).with_view(layout=layout, lengths=True, **view)
        return tree.parts(Screen(document, ScreenState()))

    parts = shown(supports=True)
    shapes = [each for name in parts if "Shapes" in name for each in parts[name].content]
    missing = {"91", "92", "93", "94"} - {each.get("label") for each in shapes}
    assert missing
    assert f"no room for {len(missing)} support" in json.dumps(parts["#signs"])
    assert "no room" not in json.dumps(shown(supports=False)["#signs"])
