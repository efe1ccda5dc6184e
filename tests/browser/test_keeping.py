import json

from fitchlab.core.documents.opening import Source, open_tree
from fitchlab.core.documents.saved import read_saved, write_saved
from fitchlab.core.writers.exports import EXPORTS
from support import samples
from support.bridge import ROOT
from support.browser import Server
from support.samples import HOSTILE

FIXTURE = (ROOT / "tests/fixtures/version-1.fitchlab.json").read_text("utf-8")
LINK = (ROOT / "tests/fixtures/version-1.link.txt").read_text().strip()


def link(app):
    address = app.press("Share").page.input_value("#link")
    app.key("Escape")
    return address


def test_the_browser_writes_the_same_saved_form_as_python(app):
    for path in sorted(ROOT.glob("tests/fixtures/*.fitchlab.json")):
        text = path.read_text("utf-8")
        saved = app.drop({"old.json": text}).saved()
        assert json.loads(saved) == json.loads(write_saved(read_saved(text)))


def test_the_work_outlives_the_server(visit):
    with Server() as first:
        app = visit(first.address).load("((a,a2),(b,b2));").paint("b")
    app.paint("b2")
    assert "The server is not answering" in app.text("#messages")
    assert json.loads(app.download("Save as a file")[1])["blocks"][1]["genes"] == ["b", "b2"]
    app.press("Simulate").press("Simulate", within="[role=dialog]:visible")
    app.page.locator("#simulate-message").get_by_text("The server is not answering").wait_for()
    app.key("Escape")
    with Server(port=first.port):
        app.page.locator("#server-card").wait_for(state="detached")
        assert "3 scenarios" in app.wait().status()
        assert "3 scenarios" in app.reload().status()
    app.errors[:] = [
        error for error in app.errors if "net::ERR_" not in error and "Callback failed" not in error
    ]


def test_version_1_opens_from_a_link(visit, server):
    expected = json.loads(write_saved(read_saved(FIXTURE)))
    assert json.loads(visit(server.address + LINK).saved()) == expected


def test_a_link_opens_in_a_fresh_profile_and_asks_before_replacing_work(visit):
    app = visit().paint("Klebsiella").press("Share")
    app.page.get_by_label("A note").fill("For\nTuesday")
    app.press("Copy the link").key("Escape")
    address = link(app)
    fresh = visit(address)
    assert fresh.saved() == app.saved()
    assert "For\nTuesday" in fresh.page.locator("#about").inner_text()
    assert fresh.paint("Salmonella").reload().letters()["Salmonella"] == "B"
    for answer, letter in (("Keep my work", "B"), ("Open it", "A")):
        fresh.page.goto(address)
        assert fresh.press(answer).letters()["Salmonella"] == letter
    assert fresh.press("Undo").letters()["Salmonella"] == "B"
    fresh.page.goto(address[:-40])
    assert "damaged or cut off" in fresh.wait().text("#messages")


def test_a_large_document_is_offered_as_a_file_and_survives_a_reload(app):
    app.drop({"ladder.nwk": samples.ladder(50_000)}).paint("g49999").reload()
    assert "too large for a link" in app.press("Share").text("[role=dialog]:visible")
    assert read_saved(app.download("Save as a file")[1].decode()).partition.sizes.tolist() == [
        49_999,
        1,
    ]


def test_every_download(app):
    document = read_saved(app.saved())
    app.press("Export").page.get_by_role("tab", name="Data files").click()
    assert "Species tree" not in app.text("#data-files")
    for export in (each for kind, each in EXPORTS.items() if kind != "species"):
        name, data = app.download(export.label)
        assert name == "A-resistance-gene-on-the-move" + export.ending
        assert data == export.data(document) or (name.endswith(".xlsx") and data.startswith(b"PK"))
    assert open_tree(Source(app.download("NHX")[1])).document.analysis.count == 4
    app.page.get_by_role("tab", name="Figure").click()
    for label, start in (("SVG", b"<?xml"), ("PDF", b"%PDF"), ("PNG", b"\x89PNG")):
        assert app.download(label)[1].startswith(start)
    assert b"Vibrio" in app.download("SVG")[1]
    app.press("Tree", within="#figure-parts")
    assert b"Vibrio" not in app.download("SVG")[1]


def test_names_stay_text_in_the_page(app):
    quoted = ["'" + name.replace("'", "''") + "'" for name in [*HOSTILE, "p", "q", "r"]]
    app.load(
        f"(({','.join(quoted[:2])}),({','.join(quoted[2:])}));", {name: name for name in HOSTILE}
    )
    assert app.names()[:7] == HOSTILE
    app.press("Ask")
    for name in HOSTILE:
        shown = " ".join(name.split())
        assert shown in app.text("#blocks")
        assert f"{shown} is in block {shown}" in app.click(name).text("#why-card")
        app.key("Escape")
    app.click(HOSTILE[0]).click(HOSTILE[1]).search("<img").press("Paint").paint(
        "p", "q", "r"
    ).press("Genes")
    app.page.wait_for_selector("#matrix .hm")
    assert "**x**" in app.page.locator("#matrix").text_content()
    assert "<img" in app.page.locator("#matrix").text_content()
    box = app.page.locator("#matrix .nsewdrag").bounding_box()
    app.page.mouse.move(box["x"] + 0.15 * box["width"], box["y"] + 0.05 * box["height"], steps=3)
    app.page.locator("#graph-legend").get_by_text(f"{HOSTILE[0]} → **x**").wait_for()
    assert app.page.locator("img").count() == 0


def test_under_a_prefix_any_process_answers_any_request(visit):
    prefix = "/course/fitchlab/"
    with Server("--prefix", prefix) as one, Server("--prefix", prefix) as other:
        app = visit(one.address).load("((a,a2),(b,b2));")
        assert one.address.endswith(prefix)

        def elsewhere(route):
            route.fulfill(
                response=route.fetch(url=route.request.url.replace(one.address, other.address))
            )

        app.page.route("**/_fitchlab/*", elsewhere)
        assert "3 scenarios" in app.click("b", "b2").status()
        app.page.unroute("**/_fitchlab/*")
        app.page.route("**/_dash-update-component", elsewhere)
        assert "#document=" in link(app.load("(x,y);"))
