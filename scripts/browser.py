"""Starts `perron explore`, and opens its page in Chromium."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from playwright.sync_api import Page, sync_playwright

LAPTOP = (1366, 768)
#: The browser is to reach nothing but the server.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@dataclass
class Server:
    address: str
    pid: int


@contextmanager
def serving(folder: str, *flags: str) -> Iterator[Server]:
    command = ["perron", "explore", "--port", "0", "--no-open", "--quiet", *flags]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout is not None
            yield Server(process.stdout.readline().strip(), process.pid)
        finally:
            process.terminate()


@contextmanager
def browsing() -> Iterator[Page]:
    """A page on a laptop's screen. The program fails if anything comes to its console."""
    program = shutil.which("chromium") or sys.exit("chromium is not on the PATH")
    complaints: list[str] = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=QUIET)
        page = browser.new_page(viewport={"width": LAPTOP[0], "height": LAPTOP[1]})
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        yield page
        browser.close()
    if complaints:
        sys.exit(f"FAILED: the console has {complaints}")
