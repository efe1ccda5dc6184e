import pytest
from playwright.sync_api import sync_playwright

from support.browser import Server, launch
from support.page import App


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture
def visit(browser, server):
    """Opens the app in a fresh profile, or as a tab `beside` another. The console must stay clean."""
    apps = []

    def opened(address=server.address, beside=None, size=(1280, 720), kind=App, **options):
        viewport = {"width": size[0], "height": size[1]}
        options.setdefault("reduced_motion", "reduce")
        context = (
            beside.page.context if beside else browser.new_context(viewport=viewport, **options)
        )
        apps.append(kind(context.new_page(), address))
        return apps[-1]

    yield opened
    for each in apps:
        each.page.context.close()
    assert [error for each in apps for error in each.errors] == []


@pytest.fixture
def app(visit):
    return visit()
