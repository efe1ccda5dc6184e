"""Remake the pictures in the docs from the running app: `make pictures`."""

from pathlib import Path

from playwright.sync_api import sync_playwright

from support.browser import Server, launch
from support.page import App

HERE = Path(__file__).parent

with Server() as server, sync_playwright() as playwright:
    page = launch(playwright).new_page(viewport={"width": 1280, "height": 720})
    app = App(page, server.address)

    def shoot(name: str) -> None:
        page.mouse.move(640, 20)
        app.wait()
        page.screenshot(path=HERE / f"{name}.png")

    app.click_edge("Pseudomonas")
    shoot("screen")
    app.key("Escape").paint("Salmonella")
    shoot("conflict")
    app.example("A cellulase").press("Find the transfers")
    shoot("transfers")
    app.press("Learn")
    page.get_by_role("button", name="The direction of arcs").click()
    app.wait().click_graph("A", "B")
    shoot("lesson")
