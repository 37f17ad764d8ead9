"""Drives each view of `perron explore` in Chromium and in Firefox, which must be on the PATH with
perron.
"""

import argparse
import tempfile
from collections.abc import Callable

from browser import BROWSERS, browsing
from page_checks import claims, extremal, following, runs, tables
from page_checks.visit import Visit
from playwright.sync_api import expect

CHECKS: list[Callable[[Visit], None]] = [
    check
    for module in (tables, claims, following, extremal, runs)
    for name, check in vars(module).items()
    if name.startswith("check_")
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--browser", choices=BROWSERS, help="only this one")
    parser.add_argument("--pictures", help="a folder that gets a screenshot of each view")
    parser.add_argument("names", nargs="*", help="only the checks with these in their names")
    options = parser.parse_args()

    expect.set_options(timeout=60_000)
    for browser in [options.browser] if options.browser else BROWSERS:
        with browsing(browser) as window:
            window.page.set_default_timeout(60_000)
            for check in CHECKS:
                if any(name in check.__name__ for name in options.names or [""]):
                    with tempfile.TemporaryDirectory() as folder:
                        check(Visit(browser, window, folder, options.pictures))
                    print(f"{browser}: {check.__name__} passed", flush=True)


if __name__ == "__main__":
    main()
