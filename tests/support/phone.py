"""The app on a phone: the verbs of `App`, done with a finger."""

from support.page import App

UPRIGHT, SIDEWAYS = (390, 844), (844, 390)
TOUCH = {"has_touch": True, "is_mobile": True}


class Phone(App):
    def press(self, *names, within="body"):
        for name in names:
            if not self.button(name, within).is_visible():
                self.button("Menu").tap()
            self.button(name, within).tap()
            self.wait()
        return self

    def shows(self, x, y, selector):
        """Whether that element is what one sees at this point of the screen."""
        return self.page.evaluate(
            "([x, y, selector]) => Boolean(document.elementFromPoint(x, y)?.closest(selector))",
            [x, y, selector],
        )

    def _in_view(self, locate, canvas="#tree"):
        if not self.shows(*locate(), canvas):
            self.page.evaluate("(y) => scrollBy(0, y - innerHeight / 2)", locate()[1])
        return locate()

    def where(self, *names, part="node"):
        """Like `spot`, but without scrolling."""
        self._in_view = lambda locate: locate()
        point = self.spot(*names, part=part)
        del self._in_view
        return point

    def tap(self, x, y):
        self.page.touchscreen.tap(x, y)
        return self.wait()

    def click(self, *names, part="node"):
        return self.tap(*self.spot(*names, part=part))

    def click_graph(self, source, target=None):
        return self.tap(*self._in_view(lambda: self.graph_spot(source, target), "#quotient"))

    def swipe(self, start, end, steps=8):
        finger = self.page.context.new_cdp_session(self.page)
        # It rests before it lifts, so that nothing is flung.
        for step in [*range(steps + 1), *[steps] * 6]:
            x, y = (a + (b - a) * step / steps for a, b in zip(start, end, strict=True))
            kind = "touchMove" if step else "touchStart"
            finger.send(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]}
            )
            self.wait()
        finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        return self.wait()

    def turn(self):
        width, height = self.page.viewport_size.values()
        before = self.page.evaluate("tree._cyreg.cy.width()")
        self.page.set_viewport_size({"width": height, "height": width})
        self.page.wait_for_function("(width) => tree._cyreg.cy.width() !== width", arg=before)
        return self.wait()

    def scrolled(self):
        return self.page.evaluate("scrollY")
