"""The figure of a screen, for its preview and its download."""

from fitchlab.core.drawing.figures.page import Page, compose
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.screen.screen import Screen


def shown_page(screen: Screen) -> Page:
    """What the screen shows, a scenario or an exercise too, but with nothing lit."""
    shown = screen.picture
    picture = Picture(shown.document, shown.scenario, shown.hidden, shown.numbers)
    return compose(picture, screen.document.work.figure, screen.focus)
