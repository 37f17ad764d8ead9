"""Starts `perron explore`, and opens its page in Chromium or Firefox."""

import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page, Playwright, sync_playwright

SCREEN = (1280, 720)
BROWSERS = ["chromium", "firefox"]
#: The browser is to reach nothing but the server.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@dataclass
class Server:
    address: str
    pid: int


@dataclass
class Window:
    page: Page
    downloads: Path
    #: What has come to the console.
    complaints: list[str]

    def downloaded(self, button: Locator) -> str:
        """The text of the file that a button saves."""
        before = set(self.downloads.iterdir())
        button.click()
        deadline = time.monotonic() + 60
        while time.monotonic() < deadline:
            self.page.wait_for_timeout(100)
            new = set(self.downloads.iterdir()) - before
            is_whole = not any(file.suffix in (".part", ".crdownload") for file in new)
            if len(new) == 1 and is_whole and (text := new.pop().read_text()):
                return text
        sys.exit("FAILED: nothing was downloaded")

    def copied(self, button: Locator) -> str:
        """What a button puts on the clipboard, as pasting gives it."""
        button.click()
        self.page.get_by_text("Copied").first.wait_for()
        self.page.evaluate("document.body.append(document.createElement('textarea'))")
        box = self.page.locator("body > textarea")
        box.press("Control+v")
        self.page.wait_for_timeout(200)
        text = box.input_value()
        box.evaluate("box => box.remove()")
        return text


@contextmanager
def serving(folder: str, *flags: str, port: str = "0") -> Iterator[Server]:
    command = ["perron", "explore", "--port", port, "--no-open", "--quiet", *flags]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout is not None
            yield Server(process.stdout.readline().strip(), process.pid)
        finally:
            process.terminate()


def launch(playwright: Playwright, name: str, downloads: str) -> Browser:
    program = shutil.which(name) or sys.exit(f"{name} is not on the PATH")
    if name == "chromium":
        return playwright.chromium.launch(
            executable_path=program, args=QUIET, downloads_path=downloads
        )
    return playwright.firefox.launch(
        channel="moz-firefox",
        executable_path=program,
        downloads_path=downloads,
        firefox_user_prefs={
            "browser.download.folderList": 2,
            "browser.download.dir": downloads,
            "browser.download.alwaysOpenPanel": False,
            "browser.download.viewableInternally.enabledTypes": "",
        },
    )


@contextmanager
def browsing(name: str = "chromium") -> Iterator[Window]:
    """A page on a small laptop's screen. The program fails if anything is left on its console."""
    complaints: list[str] = []
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as downloads:
        browser = launch(playwright, name, downloads)
        page = browser.new_context(viewport={"width": SCREEN[0], "height": SCREEN[1]}).new_page()
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        try:
            yield Window(page, Path(downloads), complaints)
        finally:
            browser.close()
            if complaints:
                print(f"the console of {name} has {complaints}", file=sys.stderr)
    if complaints:
        sys.exit("FAILED: the console is not empty")
