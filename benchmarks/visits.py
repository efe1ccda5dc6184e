"""What a visit costs the network."""

from playwright.sync_api import BrowserContext, sync_playwright

from benchmarks.cases import report
from support.browser import Server, launch

FIRST_BYTES, SECOND_BYTES = 900_000, 25_000


def visit(context: BrowserContext, address: str) -> dict[str, int]:
    """The bytes received for each address, headers included, until a new tab shows its verdict.

    A context keeps its cache, so a second call with the same one measures a second visit.
    """
    page = context.new_page()
    network = context.new_cdp_session(page)
    addresses: dict[str, str] = {}
    received: dict[str, int] = {}

    def count(event: dict) -> None:
        name = addresses[event["requestId"]]
        received[name] = received.get(name, 0) + int(event["encodedDataLength"])

    network.on(
        "Network.requestWillBeSent",
        lambda event: addresses.update({event["requestId"]: event["request"]["url"]}),
    )
    network.on("Network.loadingFinished", count)
    network.send("Network.enable")
    page.goto(address)
    page.wait_for_selector("#status *")
    page.wait_for_load_state("networkidle")
    page.close()
    return received


def visits() -> None:
    with sync_playwright() as playwright, Server() as server:
        context = launch(playwright).new_context()
        for name, most in (("First visit", FIRST_BYTES), ("Second visit", SECOND_BYTES)):
            total = sum(visit(context, server.address).values())
            report(name, f"{total / 1000:,.0f} kB", f"at most {most // 1000} kB", total <= most)
