"""The app in the Firefox on PATH. Playwright drives only its own build, so this uses Marionette."""

import json
import subprocess
import time
from contextlib import contextmanager

from marionette_driver import By, Wait
from marionette_driver.marionette import Marionette

from support.browser import firefox_on_path
from support.page import App

# Marionette turns off updates and telemetry itself; these stop what else would leave the machine.
_PREFERENCES = {
    "marionette.port": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.proxy.type": 0,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "browser.download.folderList": 2,
    "browser.download.alwaysOpenPanel": False,
}
_NOTE_ERRORS = """() => {
  window.errors = [];
  addEventListener("error", (event) => errors.push(event.message));
  addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
  console.error = (...words) => errors.push(words.join(" "));
}"""


class _Page:
    """The part of Playwright's page that the verbs of `App` on the canvases need."""

    def __init__(self, driver):
        self.driver, self.mouse = driver, self

    def evaluate(self, function, argument=None):
        script = f"""const [argument, done] = arguments;
          Promise.resolve(argument).then({function})
            .then((value) => done({{ value }}), (error) => done({{ error: String(error) }}));"""
        found = self.driver.execute_async_script(script, [argument], sandbox=None)
        assert "error" not in found, found["error"]
        return found.get("value")

    def _pointer(self):
        return self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})

    def move(self, x, y, steps=1):
        self._pointer().pointer_move(round(x), round(y), duration=20 * (steps - 1)).perform()

    def down(self):
        self._pointer().pointer_down().perform()

    def up(self):
        self._pointer().pointer_up().perform()

    def click(self, x, y, button="left"):
        self._pointer().pointer_move(round(x), round(y)).click(
            button=2 * (button == "right")
        ).perform()


class Firefox(App):
    def __init__(self, driver, address, downloads):
        self.driver, self.page, self.downloads = driver, _Page(driver), downloads
        driver.timeout.script = 120
        driver.navigate(address)
        self._loaded()

    def _loaded(self):
        self.page.evaluate(_NOTE_ERRORS)
        return self.wait()

    @property
    def errors(self):
        return self.page.evaluate("() => errors")

    def wait(self):
        Wait(self.driver, 60).until(lambda _: self._all("#app[data-state=idle]"))
        return self.settle()

    def _all(self, selector, by=By.CSS_SELECTOR):
        return self.driver.find_elements(by, selector)

    def reload(self):
        assert self.errors == []
        self.driver.refresh()
        return self._loaded()

    def press(self, *names):
        for name in names:
            path = f'//button[normalize-space() = "{name}" or @aria-label = "{name}"]'
            next(each for each in self._all(path, By.XPATH) if each.is_displayed()).click()
            self.wait()
        return self

    def upload(self, *paths):
        self._all("#files")[0].send_keys("\n".join(map(str, paths)))
        return self.wait()

    def download(self, name):
        had = set(self.downloads.iterdir())
        self.press(name)

        def finished(_):
            new = set(self.downloads.iterdir()) - had
            return (
                len(new) == 1
                and (path := new.pop()).suffix != ".part"
                and path.stat().st_size
                and path
            )

        path = Wait(self.driver, 60).until(finished)
        return path.name, path.read_bytes()

    def text(self, selector):
        return " ".join(self._all(selector)[0].text.split())

    def _in_view(self, locate):
        return locate()


@contextmanager
def in_firefox(address, folder):
    """Raises if there is no Firefox. `folder` takes its profile and its downloads."""
    profile, downloads = folder / "profile", folder / "downloads"
    for each in (profile, downloads):
        each.mkdir()
    preferences = _PREFERENCES | {"browser.download.dir": str(downloads)}
    lines = (f"user_pref({json.dumps(list(item))[1:-1]});\n" for item in preferences.items())
    (profile / "user.js").write_text("".join(lines))
    assert firefox_on_path(), "These tests need Firefox on PATH."
    words = [firefox_on_path(), "--headless", "--marionette", "--no-remote", "--profile", profile]
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        port = profile / "MarionetteActivePort"
        while not (port.exists() and port.read_text()):
            assert process.poll() is None, "Firefox did not start."
            time.sleep(0.05)
        driver = Marionette("127.0.0.1", port=int(port.read_text()))
        driver.start_session({"strictFileInteractability": False})
        driver.set_window_rect(width=1280, height=800)
        yield Firefox(driver, address, downloads)
    finally:
        process.terminate()
        process.wait(60)
