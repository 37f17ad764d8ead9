"""Runs that are never lost: through a reload, with two tabs, and while they end."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any
from urllib.parse import urlencode
from urllib.request import urlopen

from playwright.sync_api import expect

from .visit import Visit, require

SLOW_TABLE = {"maximise": "energy", "max_n": 14}
ENDLESS_HUNT = {"holds": "rho <= n", "seconds": 100}


def asked(address: str, name: str, query: dict[str, Any], patience: float = 60) -> Any:
    with urlopen(f"{address}api/{name}?{urlencode(query)}", timeout=patience) as response:
        return json.load(response)["value"]


def check_two_tabs_share_a_table(visit: Visit) -> None:
    page = visit.page
    with visit.serving() as address:
        link = f"{address}?{urlencode({**SLOW_TABLE, 'budget': 100, 'panel': 'problem'})}"
        page.goto(link)
        expect(page.locator("#rows tbody tr").nth(7)).to_be_visible()
        other = page.context.new_page()
        other.goto(link)
        page.reload()
        other.locator("#filling").get_by_role("button", name="Stop").click()
        expect(other.locator("#filling")).to_contain_text("The run was stopped")
        other.close()
        expect(page.locator("#filling")).to_contain_text("The run was stopped")
        expect(page.locator("#rows tbody tr").nth(7)).to_be_visible()

        page.click("#fill")
        expect(page.locator("#filling").get_by_role("button", name="Stop")).to_be_visible()
        require("run=1" in visit.address(), "the button starts a whole run after a stopped one")


def check_a_hunt_outlives_a_reload(visit: Visit) -> None:
    page = visit.page
    with visit.serving() as address:
        page.goto(f"{address}?{urlencode({**ENDLESS_HUNT, 'job': 'hunt'})}")
        stop = page.locator("#hunt-result").get_by_role("button", name="Stop")
        expect(stop).to_be_visible()
        page.wait_for_timeout(3000)
        page.reload()
        stop.click()
        expect(page.locator("#hunt-result")).to_contain_text("The hunt was stopped")
        kept = asked(address, "hunt", ENDLESS_HUNT)
        require(kept["stopped_after"] >= 3, "the hunt that was stopped is the first one")


def check_requests_while_a_run_ends(visit: Visit) -> None:
    with visit.serving() as address, ThreadPoolExecutor(12) as pool:
        first = pool.submit(asked, address, "hunt", {**ENDLESS_HUNT, "ticket": "first"})
        time.sleep(1)
        asked(address, "stop", {"ticket": "first"})
        late = [pool.submit(asked, address, "hunt", ENDLESS_HUNT) for _ in range(10)]
        require(all(own.result() == first.result() for own in late), "all get the one result")

        abandoned = {**ENDLESS_HUNT, "seed": 1}
        left = pool.submit(asked, address, "hunt", abandoned, 1)
        require(isinstance(left.exception(), TimeoutError), "the request is abandoned")
        time.sleep(7)
        ended = asked(address, "hunt", abandoned)["stopped_after"]
        require(ended > 2, "a run ends a few seconds after its last page has gone")
