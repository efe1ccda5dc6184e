from fitchlab.components.dialogs import exporting, figure_choices
from fitchlab.core.basics.limits import MAX_PAIR_LIST_BLOCKS
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.writers.exports import EXPORTS
from support import samples


def test_every_file_offered_for_very_many_blocks_can_be_written():
    size = MAX_PAIR_LIST_BLOCKS + 1
    document = samples.document(samples.star(size), {f"g{n}": f"B{n}" for n in range(size)})
    shown = str(exporting._data_files(Screen(document, ScreenState())))
    offered = [each for each in EXPORTS.values() if f"children={each.label!r}" in shown]
    assert len(offered) > 6 and all(each.data(document) for each in offered)
    assert "at most 1,000 blocks" in shown


def test_the_switches_that_change_the_screen_say_so():
    def shown(newick):
        return str(figure_choices.controls(Screen(samples.document(newick), ScreenState())))

    assert "also change the screen" in shown("(a:1,b:2);")
    assert "also change the screen" not in shown("(a,b);")
