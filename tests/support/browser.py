"""Finding the browsers and starting a server. Run as a script, it installs those that lack."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# A name for this machine under which a page is no secure context, as on a student's phone.
PLAIN_HOST = "room.test"


def chromium_on_path():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    """Raises if there is no browser: the browser tests never skip."""
    options = [*_QUIET, f"--host-resolver-rules=MAP {PLAIN_HOST} 127.0.0.1"]
    return playwright.chromium.launch(executable_path=chromium_on_path(), args=options)


def firefox_on_path():
    return next(filter(None, map(shutil.which, ("firefox", "firefox-esr"))), None)


def _install_from_debian(package):
    if shutil.which("apt-get") and Path("/etc/debian_version").exists():
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "-n", "apt-get"]
        if shutil.which(apt[0]):
            subprocess.run([*apt, "update", "-qq"], check=False)
            subprocess.run([*apt, "install", "-y", "-qq", package], check=False)


def install_chromium():
    """One on PATH, else Debian's package, else Playwright's own."""
    if chromium_on_path():
        return
    with sync_playwright() as playwright:
        if Path(playwright.chromium.executable_path).exists():
            return
    _install_from_debian("chromium")
    if not chromium_on_path():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


class Server:
    """`fitchlab serve` in a process of its own, on a free port of this machine."""

    def __init__(self, *arguments, port=0, command=(sys.executable, "-m", "fitchlab.app"), **popen):
        words = [*command, *map(str, arguments), "--port", str(port), "--no-browser"]
        self.process = subprocess.Popen(words, stdout=subprocess.PIPE, encoding="utf-8", **popen)
        self.address = re.search(r"http\S+", self.process.stdout.readline())[0]
        self.port = int(re.search(r":(\d+)/", self.address)[1])

    def stop(self):
        self.process.terminate()
        self.process.communicate(timeout=20)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.process.returncode is None:
            self.stop()


if __name__ == "__main__":
    install_chromium()
    if not firefox_on_path():
        _install_from_debian("firefox-esr")
