"""The main job, in a second browser."""

from support.bridge import ROOT
from support.firefox import in_firefox
from support.page import clade


def test_painting_asking_moving_and_finding_the_transfers(server, tmp_path):
    with in_firefox(server.address, tmp_path) as app:
        assert app.paint("Vibrio").status().startswith("Incompatible")
        app.press("Undo").click_edge("Acinetobacter", "Moraxella")
        assert "transfer in every scenario" in app.text("#why-card")
        assert app.arcs()["A", "B"] == "essential"
        app.press("Edit").drag(["Vibrio"], ["Escherichia"])
        assert clade("Vibrio Escherichia") in app.edges()

        app.upload(*(ROOT / f"assets/examples/cellulase.{ending}" for ending in ("nwk", "csv")))
        app.press("Kingdom", "Find the transfers").reload()
        assert app.status().startswith("5 transfers explain Kingdom")
        assert "Animals 1" in app.text("#graph-list")
        assert b"Animals" in app.download("Save the list")[1]
        assert b"Animals 1" in app.press("Export").download("SVG")[1]
        assert app.errors == []
