import json

from fitchlab.core.documents.saved import read_saved, write_saved
from support import samples
from support.bridge import ROOT
from support.page import App

FIXTURE = (ROOT / "tests/fixtures/version-1.fitchlab.json").read_text("utf-8")


def recent(app):
    rows = app.press("Open").page.locator(".recent > :first-child").all_inner_texts()
    app.key("Escape")
    return rows


def test_a_reload_keeps_the_document_and_a_new_tab_offers_it(visit):
    app = (
        visit()
        .paint("Klebsiella")
        .click_edge("Pseudomonas")
        .press("Transfer")
        .view("Branch lengths")
    )
    before = app.saved()
    assert app.reload().saved() == before
    assert visit(beside=app).press("Continue it").saved() == before


def test_version_1_opens_from_storage(visit):
    expected = json.loads(write_saved(read_saved(FIXTURE)))
    app = visit()
    record = json.dumps(
        {"document": FIXTURE, "title": "Kept", "time": 1, "edited": True, "start": None}
    )
    app.page.evaluate(
        """(record) => {
          sessionStorage.setItem("fitchlab.tab", record);
          localStorage.setItem("fitchlab.recent.x", record);
        }""",
        record,
    )
    assert json.loads(app.reload().saved()) == expected
    assert app.paint("free").reload().letters()["free"] == "B"
    assert json.loads(visit(beside=app).press("Open", "Kept").saved()) == expected


def test_stored_work_that_does_not_open_is_not_lost(app):
    newer = FIXTURE.replace('"version": 1', '"version": 99')
    app.page.evaluate(
        "(text) => sessionStorage.setItem('fitchlab.tab', JSON.stringify({ document: text }))",
        newer,
    )
    assert "newer FitchLab" in app.reload().text("#messages")
    assert app.download("Download it")[1].decode() == newer


def test_the_history_and_the_choice_of_tree_survive_a_reload(app):
    app.paint("Vibrio").paste("((a,b),(c,d));((w,x),(y,z));").paint("a").paint("b").press("Undo")
    assert "".join(app.reload().press("Redo").letters().values()) == "BBAA"
    app.page.get_by_label("Show tree").fill("2")
    assert app.key("Enter").names() == list("wxyz")
    assert app.reload().press("Undo", "Undo", "Undo", "Undo").letters()["Vibrio"] == "B"


def test_a_document_of_over_5_mb_survives_a_reload(app):
    tree = samples.balanced(30_000).replace("g", "g" * 200)
    before = app.drop({"long.nwk": tree}).click_wedge(app.wedges()[0][0]).current()
    assert (len(before) > 10_000_000, app.text("#messages")) == (True, "")
    assert app.reload().current() == before


def test_continuing_in_a_second_tab_leaves_the_first_tabs_work_alone(visit):
    first = visit().paint("Klebsiella")
    kept = first.current()
    second = visit(beside=first).press("Continue it").paint("Vibrio")
    first.page.close()
    second.press("Open").page.locator(".recent > :first-child").last.click()
    assert second.wait().current() == kept


def test_recent_work_of_one_name_can_be_told_apart(app):
    for genes in ("a", "ab", "ab"):
        app.drop({"family": "[&R]((a,b),c);"}).paint(*genes)
    app.drop({"other": "(x,y);"}).paint("x").press("Open")
    assert app.page.locator(".recent .contents").all_inner_texts() == [
        "Version 3 of 3 · 3 genes: 1 in A, 2 in B",
        "Version 2 of 3 · 3 genes: 1 in A, 2 in B",
        "Version 1 of 3 · 3 genes: 2 in A, 1 in B",
    ]
    app.press("Forget family, version 1 of 3", "Forget it for good")
    assert "2 in A" not in app.text("#recent") and "Version 2 of 2" in app.text("#recent")


def test_a_duplicated_tab_goes_its_own_way(app):
    app.paint("Klebsiella")
    with app.page.expect_popup() as popup:  # which gets a copy of sessionStorage
        app.page.evaluate("open()")
    twin = App(popup.value, app.address)
    assert twin.letters() == app.letters()
    twin.press("Undo").paint("Vibrio")
    for tab, letters in ((app, "BA"), (twin, "AB")):
        assert tab.reload().letters()["Klebsiella"] + tab.letters()["Vibrio"] == letters


def test_unsaved_work_is_never_evicted_and_is_forgotten_only_after_a_question(visit):
    app = visit().drop({"first": "(a,b);"}).paint("a")
    assert recent(app.drop({"viewed": "(x,y);"}).view("Forbidden arcs")) == ["first"]
    for number in range(9):
        app.drop({f"saved {number}": f"(a{number},b{number});"}).paint(f"a{number}").saved()
    later = visit(beside=app)
    assert recent(later) == [*(f"saved {number}" for number in range(8, 0, -1)), "first"]
    assert "not saved as a file" in later.press("Open", "Forget first").text("#recent")
    assert "first" in later.press("Keep it", "Forget saved 8").text("#recent")
    assert len(recent(later.press("Forget first", "Forget it for good").key("Escape"))) == 7


def test_full_storage_is_reported_and_leaving_is_asked_about(app):
    app.page.evaluate(
        "() => { IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }; }"
    )
    assert "storage is full" in app.paint("Vibrio").text("#messages")
    would_ask = "!dispatchEvent(new Event('beforeunload', { cancelable: true }))"
    assert app.page.evaluate(would_ask)
    assert "Vibrio" in json.loads(app.download("Save as a file")[1])["blocks"][1]["genes"]
    assert not app.page.evaluate(would_ask)


def test_version_2_opens_from_the_database(visit):
    stored = json.loads((ROOT / "tests/fixtures/version-2.database.json").read_text("utf-8"))
    app = visit()
    app.page.evaluate(
        """async (stored) => {
          const { transact } = await import("./assets/js/document/database.js");
          await transact("readwrite", async (stores) => {
            for (const [name, entries] of Object.entries(stored)) {
              for (const [key, value] of entries) stores[name].put(value, key);
            }
          });
          addEventListener("pagehide", () => sessionStorage.setItem("fitchlab.tabId", JSON.stringify({ id: stored.tabs[0][0] })));
        }""",
        stored,
    )
    expected = read_saved((ROOT / "tests/fixtures/version-2.fitchlab.json").read_text("utf-8"))
    assert visit(beside=app).press("Continue it").letters()["free"] == "B"
    assert read_saved(app.reload().press("Undo").current()).work == expected.work
    assert app.press("Export").page.get_by_label("Width in mm").input_value() == "180"


def test_the_list_follows_undoing_saving_and_forgetting_elsewhere(visit):
    app = visit().drop({"one": "(a,b);"}).paint("a")
    assert recent(app.press("Undo")) == []
    app.press("Redo")
    other = visit(beside=app).press("Open", "Forget one", "Forget it for good").key("Escape")
    assert (other.text("#messages"), recent(app.reload())) == ("", ["one"])
    assert "· not saved" in other.press("Open").text("#recent")
    other.press("one").saved()
    assert "· saved" in other.press("Open").text("#recent")


def test_forgetting_frees_the_room_and_the_work_is_then_stored(visit):
    closed = visit().drop({"large": "(x,y);"}).paint("x")
    app = visit(beside=closed)
    closed.page.goto("about:blank")
    stored = """async () => { const { transact, allEntries } = await import("./assets/js/document/database.js");
      return JSON.stringify(await transact("readonly", ({ large }) => allEntries(large))); }"""
    assert "(x,y)" in app.page.evaluate(stored)
    app.page.evaluate(
        "() => { window.put = IDBObjectStore.prototype.put; IDBObjectStore.prototype.put = null; }"
    )
    assert "storage is full" in app.paint("Vibrio").text("#messages")
    app.page.evaluate("() => { IDBObjectStore.prototype.put = put; }")
    assert app.press("Open", "Forget large", "Forget it for good").text("#messages") == ""
    assert "(x,y)" not in app.page.evaluate(stored)
    assert app.reload().letters()["Vibrio"] == "B"


def test_work_of_the_first_release_gets_the_defaults_that_it_lacks(visit):
    assert '"figure"' not in FIXTURE and '"layout"' not in FIXTURE
    app = visit()
    app.page.evaluate(
        """(document) => {
          const record = JSON.stringify({ document, title: "Kept", time: 1 });
          sessionStorage.setItem("fitchlab.tab", record);
          localStorage.setItem("fitchlab.recent.x", record);
        }""",
        FIXTURE,
    )
    for tab in (app.reload(), visit(beside=app).press("Open", "Kept")):
        work = json.loads(tab.current())
        assert "free" in tab.letters()
        assert (work["view"]["layout"], work["figure"]["width"]) == ("rectangular", 180)
        assert tab.press("Export").page.get_by_label("Width in mm").input_value() == "180"
