import json
import random

import pytest

from fitchlab.core import classify, parse_tree
from fitchlab.core.documents.saved import read_saved, write_saved
from support import gestures, samples
from support.bridge import answers
from support.browser import Server

TREE = "[&R](((a,b)90,(c,d,e)40)70,((f,g)20,(h,(i,j)60)95)80);"


def check(app):
    """The page against the public interface, given nothing but the saved document."""
    tree, document = parse_tree(app.current()), read_saved(app.current())
    pins = {tree.above(edge): on for edge, on in document.pins.items()}
    result = classify(tree, pins=pins)
    if document.work.options.refinements or result.status == "r-compatible":
        result = classify(tree, refinements=True)
    letters = {block.name: block.letter for block in document.work.blocks}
    assert app.letters() == {leaf: letters.get(tree.blocks.get(leaf), "") for leaf in tree.leaves}
    assert app.names() == list(tree.leaves)
    if result.has_scenario:
        edges, arcs = answers(tree, result)
        assert app.edges() == edges
        assert app.arcs() == {
            pair: verdict for pair, verdict in arcs.items() if verdict != "forbidden"
        }
        assert f"{list(edges.values()).count('essential')} essential edge" in app.status()
    else:
        assert (set(app.edges().values()), app.arcs()) == ({None}, {})
        assert app.status().startswith(("Incompatible", "No scenario"))
    assert app.errors == []
    assert app.page.locator("#problem-card, #server-card").count() == 0


@pytest.mark.parametrize("seed", [1, 2])
def test_after_every_random_step_the_page_agrees_with_the_engine(app, seed):
    generator = random.Random(seed)

    def edge():
        return sorted(generator.choice(sorted(app.edges(), key=sorted)))

    def one_of(*labels, within="body"):
        offered = [
            label
            for label in labels
            if app.button(label, within).count() and app.button(label, within).is_enabled()
        ]
        return offered and app.press(generator.choice(offered), within=within)

    def by_hand(*labels):
        """Refusals are part of it, as when a clade is dropped into itself."""
        app.press("Edit").click(*edge())
        done = one_of(*labels, within="#cards") if labels else dragged()
        app.press("Paint")
        return done

    def dragged():
        before = app.current()
        app.drag(edge(), edge(), generator.choice(["edge", "node"]))
        after = app.current()
        if after != before:
            assert app.press("Undo").current() == before
            assert app.press("Redo").current() == after
        return after != before

    def grouped():
        app.press("Edit").click(*edge())
        boxes = app.page.locator(".ticks input").all()
        for box in generator.sample(boxes, 2) if boxes else ():
            box.check()
        done = one_of("Group the ticked")
        app.press("Paint")
        return done

    steps = {
        "move": by_hand,
        "add": lambda: by_hand("Add a gene on this edge"),
        "delete": lambda: len(app.names()) > 8 and by_hand("Delete"),
        "reorder": lambda: by_hand("Swap children", "Up among its siblings"),
        "group": grouped,
        "paint": lambda: app.key(generator.choice("01223")).click(*edge()),
        "cut": lambda: app.press("Cut").click_edge(*edge()).press("Paint"),
        "pin": lambda: app.click_edge(*edge()) and one_of("Transfer", "No transfer"),
        "unpin": lambda: one_of("Remove all pins"),
        "reroot": lambda: app.click_edge(*edge()).press("Root here"),
        "contract": lambda: app.click_edge(*edge()) and one_of("Contract"),
        "threshold": lambda: (
            read_saved(app.current()).tree.support_scale  # moves may have removed all supports
            and app.press("Prepare the tree…")
            .slide(generator.random() * 0.6)
            .press("Prepare the tree…")
        ),
        "repair": lambda: (
            one_of("Merge blocks", "Split blocks", "Resolve the polytomies", "Resolve fully")
            and app.press("Apply")
        ),
        "switch": lambda: one_of("As drawn", "All refinements"),
        "undo": lambda: one_of("Undo", "Redo"),
        "reload": app.reload,
    }
    app.load(TREE)
    done = []
    while len(done) < 45 or set(done) != set(steps):
        missing = sorted(set(steps) - set(done)) * 6 * (len(done) > 40)
        name = generator.choice([*steps, *missing, "paint", "paint", "repair"])
        name = name if done else "threshold"
        if steps[name]():
            done.append(name)
        check(app)
        assert len(done) < 200, f"never possible: {set(steps) - set(done)}"


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_in_haste_two_tabs_end_as_if_each_command_had_been_waited_for(visit, tmp_path, seed):
    generator = random.Random(seed)
    (tmp_path / "tree").write_text(TREE)
    with Server(tmp_path / "tree") as server:
        first = visit(server.address)
        tabs = [first, visit(server.address, beside=first)]
        for number, app in enumerate(tabs):
            gestures.record(app.press("Prepare the tree…").delay_replies(160, seed + 10 * number))
            # Whether a random gesture overtakes a reply depends on the machine. This one does.
            with app.click_edge("d").replies_held():
                app.press("Root here").click("j")
        for step in range(170):
            gestures.random_gesture(tabs[step // 5 % 2], generator, step)
        for app in tabs:
            model = gestures.OneByOne(samples.document(TREE).changed(title="tree"))
            for gesture in gestures.recorded(app.wait()):
                model.replay(gesture)
            assert model.outdated, "no gesture was aimed at an outdated tree"
            assert json.loads(app.current()) == json.loads(write_saved(model.document))
            check(app.reload().press("Paint"))
            for earlier in model.past[:-6:-1]:
                assert json.loads(app.press("Undo").current()) == json.loads(write_saved(earlier))
