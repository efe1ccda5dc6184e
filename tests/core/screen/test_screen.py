import random
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from fitchlab.core.documents import results
from fitchlab.core.documents.commands.edges import Cut, Pin
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from support import definitions, samples
from support.bridge import AB, below


def test_no_witness_is_drawn_with_a_pin_that_it_goes_against():
    generator, refined_with_pins = random.Random(5), 0
    for shape, blocks in definitions.small_cases(5):
        if len(blocks) < 4 or generator.random() < 0.5:
            continue
        document = samples.document(definitions.newick(shape), blocks)
        span = document.tree.span(generator.randrange(1, document.tree.size))
        document = samples.edited(document, Pin(edge=span, transfer=generator.random() < 0.3))
        for present in (True, False):
            state = ScreenState(
                selection={"kind": "edge", "at": span},
                overlay={"kind": "witness", "present": present},
            )
            picture = Screen(document, state).picture
            if picture.scenario is not None:
                transfers = [below(picture.tree, edge) for edge in picture.scenario.nonzero()[0]]
                assert definitions.separates(transfers, blocks)
                assert (below(picture.tree, picture.lit_edges[0]) in transfers) == present
                assert all(picture.scenario[edge] == on for edge, on in picture.pins.items())
                refined_with_pins += document.analysis.status == "r-compatible"
    assert refined_with_pins > 10


def test_a_cut_through_a_pin_marks_the_pin_as_broken():
    document = samples.edited(
        samples.document("((a,a2),(b,b2));", AB), Pin(edge=(0, 0), transfer=False)
    )
    edge, state = document.tree.edge_above("a"), ScreenState(mode="cut")
    assert not Screen(document, state).picture.is_broken(edge)
    assert Screen(samples.edited(document, Cut(edge=(0, 0))), state).picture.is_broken(edge)


@pytest.mark.parametrize(
    ("result", "shown"), [("quick_set_aside", "set_aside"), ("ties", "shown_ties")]
)
def test_a_click_does_not_wait_for_a_patient_request(monkeypatch, result, shown):
    slow, other = (samples.document("((a,b),(a2,b2));", AB) for _ in range(2))
    compute = getattr(results, result)._compute
    started, may_end = threading.Event(), threading.Event()

    def held_up(tree, partition):
        if tree is slow.tree:
            started.set()
            may_end.wait()
        return compute(tree, partition)

    monkeypatch.setattr(getattr(results, result), "_compute", held_up)
    with ThreadPoolExecutor(2) as threads:
        try:
            patient = threads.submit(getattr, Screen(slow, ScreenState(patient=True)), shown)
            assert started.wait(10)
            threads.submit(getattr, Screen(other, ScreenState()), shown).result(10)
            assert not patient.done()
        finally:
            may_end.set()
    assert patient.result()
