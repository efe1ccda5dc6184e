import segno

from support import samples
from support.browser import PLAIN_HOST
from support.networks import CABLE, WIFI, class_server

DIALOG = "[role=dialog]:visible"


def shows_code_of(app, link):
    expected = segno.make_qr(link, error="L").svg_data_uri(light="white", omitsize=True)
    return app.page.get_by_alt_text("QR code").get_attribute("src") == expected


def project(app):
    """The link under Share, with its code left on the screen."""
    link = app.press("Share").page.input_value("#link")
    app.press("Show a QR code")
    return link


def test_from_the_projector_to_a_phone_on_plain_http(visit):
    with class_server(WIFI) as server:
        address = f"http://192.0.2.7:{server.port}/"
        lecturer = visit(server.address).press("Show the address and QR code")
        assert (lecturer.text("#room-link"), shows_code_of(lecturer, address)) == (address, True)
        assert lecturer.page.get_by_alt_text("QR code").bounding_box()["height"] > 500

        link = project(lecturer.key("Escape").example("A cellulase"))
        assert (link, shows_code_of(lecturer, link)) == (f"{address}#example=cellulase", True)
        assert "back of a room" not in lecturer.text(DIALOG)

        link = link.replace("192.0.2.7", PLAIN_HOST)
        student = visit(link)
        assert not student.page.evaluate("isSecureContext")
        assert student.current() == lecturer.current()
        assert "Serving a class" not in student.text("#messages")
        assert student.press("Share", "Copy the link").text("#copied") == "Copied"
        assert student.page.input_value("#link") == link
        student.key("Escape").example("Two sisters").paint("a").reload()
        assert student.letters()["a"] == "B"

        link = project(lecturer.key("Escape").press("Learn", "2. Edges and arcs"))
        assert link.startswith(f"{address}#practice=2.")
        assert shows_code_of(lecturer, link)


def test_the_offer_of_the_address_stays_closed_in_its_tab(visit):
    with class_server(WIFI) as server:
        app = visit(server.address)
        assert "Serving a class" in app.reload().text("#messages")
        assert app.press("Close: Serving a class").reload().text("#messages") == ""
        next_time = visit(server.address, beside=app).press("Show the address and QR code")
        assert next_time.reload().text("#messages") == ""


def test_a_long_link_is_not_passed_off_as_a_short_one(visit, server):
    address = server.address.replace("127.0.0.1", PLAIN_HOST)
    app = visit(address).paint("Klebsiella")
    link = project(app)
    assert link.startswith(f"{address}#document=")
    assert shows_code_of(app, link)
    assert "will not scan from the back" in app.text(DIALOG)
    for genes in (1000, 20_000):  # too large for a code, and for any link
        project(app.key("Escape").drop({"ladder.nwk": samples.ladder(genes)}))
        assert "opens only FitchLab itself" in app.text(DIALOG)
        assert shows_code_of(app, address)


def test_the_lecturer_chooses_among_networks(visit):
    with class_server(WIFI | CABLE) as server:
        app = visit(server.address).press("Share")
        assert not app.page.locator("#link").is_visible()
        assert app.press("Show a QR code").page.get_by_alt_text("QR code").count() == 0
        app.page.get_by_role("radio", name="cable").click()
        link = f"http://198.51.100.23:{server.port}/#example=resistance"
        assert shows_code_of(app.wait(), link)
        assert app.key("Escape").press("Share").page.input_value("#link") == link
        app.page.get_by_role("radio", name="wifi").click()
        assert app.wait().page.input_value("#link").startswith("http://192.0.2.7:")


def test_without_a_network_there_is_no_code(visit):
    with class_server({}) as server:
        app = visit(server.address).press("Show the address and QR code")
        assert "on no network" in app.text(DIALOG)
        assert app.page.get_by_alt_text("QR code").count() == 0


def test_a_link_to_this_computer_alone_says_so(app):
    said = app.press("Share").text(DIALOG)
    assert "will not work for others" in said
    assert ("Save a handout" in said, "QR code" in said) == (True, False)


def test_the_offer_of_the_address_makes_way_for_a_lesson(visit):
    with class_server(WIFI) as server:
        app = visit(server.address).press("Learn", "1. Edges")
        assert "Serving a class" not in app.text("#messages") + app.reload().text("#messages")
