"""Drives each view of `perron explore` in Chromium. Needs perron and chromium on the PATH.

With a folder as its argument, it leaves a screenshot of each view there.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
from browser import browsing, serving
from playwright.sync_api import Locator, Page, expect

HUNTS = Path(__file__).resolve().parent.parent / "data" / "conjectures.db"
FAILING = "#map path[fill='#b0007c']"


def require(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {what}")


def seen(page: Page, view: str) -> None:
    require(page.evaluate("document.documentElement.scrollWidth <= innerWidth"), f"{view} fits")
    for folder in sys.argv[1:]:
        page.wait_for_timeout(300)
        page.screenshot(path=f"{folder}/{view}.png")
    print(f"the view {view} works")


def check_saving(page: Page, button: Locator) -> None:
    with page.expect_download() as download:
        button.click()
    picture = ElementTree.parse(download.value.path()).getroot()
    require(
        picture.tag == "{http://www.w3.org/2000/svg}svg" and len(picture) > 2, "an SVG is saved"
    )


def check_map(page: Page, address: str) -> None:
    caption = page.locator("#map .caption")
    page.goto(address)
    expect(page.locator("#about")).to_contain_text("161,800 cells proved")
    expect(caption).to_contain_text("Every coloured cell is proved. A square holds up to")
    seen(page, "map")
    check_saving(page, page.locator("#save-map"))
    page.select_option("#colour", "rho")
    expect(page.locator("#map")).to_contain_text(re.compile(r"ρ ≈ 9\d"))
    seen(page, "rho")
    page.go_back()
    expect(page.locator("#colour")).to_have_value("family")

    # A click on a coarsened square zooms in, and only one on a single cell chooses it.
    for _ in range(4):
        expect(page.locator("#map")).to_have_attribute("aria-busy", "false")
        require("&m=" not in page.url, "a coarsened square is no cell")
        is_sharp = "Each square is one cell" in (caption.text_content() or "")
        page.mouse.click(760, 330)
        if is_sharp or "&m=" in page.url:
            break
    expect(page.locator("#cell h2")).to_contain_text("proved")

    before = page.url
    page.mouse.down()
    page.mouse.move(600, 400, steps=3)
    page.mouse.up()
    page.mouse.wheel(0, 400)
    expect(caption).to_contain_text("A square holds up to")
    page.go_back()
    page.go_back()
    require(page.url == before, "a drag and a turn of the wheel are a step each")


def check_cell(page: Page, address: str) -> None:
    page.goto(f"{address}?n=60&m=69")
    expect(page.locator("#cell")).to_contain_text("2 graphs have exactly this ρ")
    expect(page.locator("#ranking tbody tr")).to_have_count(6)
    expect(page.locator("#map .caption")).to_contain_text("Each square is one cell")
    seen(page, "cell")
    check_saving(page, page.locator("#cell figure button").first)
    page.get_by_role("button", name="graph6").first.click()
    graph = nx.from_graph6_bytes(page.locator(".copied pre").inner_text().encode())
    require((len(graph), graph.number_of_edges()) == (60, 69), "the copy is the graph")

    page.locator("#map").press("ArrowRight")
    expect(page.locator("#cell h2")).to_contain_text("n = 61, m = 70")
    page.go_back()
    expect(page.locator("#cell h2")).to_contain_text("n = 60, m = 69")

    page.fill("#n", "120")
    page.fill("#m", "1000")
    page.press("#m", "Enter")
    expect(page.locator("#cell h2")).to_contain_text("not in the table")
    page.get_by_role("button", name="Solve it").click()
    page.get_by_role("button", name="Solve this cell for every α").click()
    expect(page.locator("#cell-phases")).to_contain_text("a tie of")
    seen(page, "solved")


def check_claim(page: Page, address: str) -> None:
    page.goto(address)
    page.click("#to-claim")
    page.fill("#holds", "rho <= degre + 1")
    expect(page.locator("#reading mark")).to_have_text("d")
    seen(page, "mistake")

    page.fill("#holds", r"\rho \le \sqrt{2m - n + 1} - \frac{1}{2}")
    expect(page.locator("#reading math msqrt")).to_have_count(1)
    page.press("#holds", "Enter")
    expect(page.locator("#tested .verdict")).to_have_text("refuted")
    expect(page.locator(FAILING)).to_have_count(1)
    page.reload()
    expect(page.locator(FAILING)).to_have_count(1)
    seen(page, "claim")

    page.fill("#holds", "rho <= n")
    expect(page.locator("#tested")).to_be_hidden()
    expect(page.locator(FAILING)).to_have_count(0)
    page.click("#hunt")
    expect(page.locator("#hunted .progress")).to_contain_text("graphs")
    page.get_by_role("button", name="Stop").click()
    expect(page.locator("#hunted .verdict")).to_have_text("not refuted")
    expect(page.locator(FAILING)).to_have_count(0)

    page.fill("#holds", "energy <= 2*n - 2")
    page.click("#hunt")
    expect(page.locator("#hunted figure circle")).to_have_count(8)
    seen(page, "hunt")

    markup = "<b id=stray>x</b>"
    page.goto(f"{address}?panel=claim&holds={markup}&n={markup}&m=1&at={markup}&colour={markup}")
    expect(page.locator("#reading")).to_contain_text(markup)
    expect(page.locator("#stray")).to_have_count(0)


def check_every_alpha(page: Page, address: str) -> None:
    page.goto(f"{address}?n=11&m=16&at=all")
    expect(page.locator("#cell h3")).to_have_text("Maximiser G(4,6,1) = D")
    page.locator("#alpha-slider").fill("0.25")
    expect(page.locator("#cell h3")).to_have_count(2)
    expect(page.locator("#map .caption")).to_contain_text("For α = 0.25")
    expect(page.locator("#cell-phases")).to_contain_text("1/4")
    seen(page, "alpha")

    page.goto(f"{address}?view=phases&order=20")
    expect(page.locator("#diagram .caption")).to_contain_text("n = 20")
    page.mouse.click(225, 300)
    expect(page.locator("#cell h2")).to_contain_text("n = 20")
    page.locator("#cell-phases table").scroll_into_view_if_needed()
    seen(page, "phases")
    check_saving(page, page.locator("#save-phases"))

    page.goto(f"{address}?panel=claim&maximiser=S&where=e <= n - 2&alpha=1/2")
    expect(page.locator("#tested")).to_contain_text("fails exactly for 0 ≤ α ≤ 1/2")
    seen(page, "claim-for-every-alpha")


def check_mixed_table(page: Page, address: str) -> None:
    page.goto(address)
    expect(page.locator("#map .caption")).to_contain_text("Some cells are candidates")
    expect(page.locator("#map")).to_contain_text("not in the table")
    seen(page, "signless")
    page.goto(f"{address}?n=64&m=100&colour=status")
    expect(page.locator("#cell")).to_contain_text("no proof")
    expect(page.locator("#cell h3").first).to_contain_text("Best found")
    seen(page, "status")


def check_stored_hunts(page: Page, address: str) -> None:
    page.goto(address)
    page.get_by_role("link", name="laplacian-15", exact=True).click()
    expect(page.locator("#stored-panel h3")).to_contain_text("laplacian-15")
    expect(page.locator("#stored-panel figure svg")).to_be_visible()
    seen(page, "stored")


def main() -> None:
    expect.set_options(timeout=60_000)
    with tempfile.TemporaryDirectory() as folder, browsing() as page:
        for job in "build --max-n 60", "solve 64 100 --method gvns":
            command = ["perron", *job.split(), "--signless-laplacian", "--db", "q.db", "--quiet"]
            subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=True)
        for flags, checks in (
            ([], [check_map, check_cell, check_claim]),
            (["--alpha", "0..1"], [check_every_alpha]),
            (["--db", "q.db"], [check_mixed_table]),
            (["--db", str(HUNTS)], [check_stored_hunts]),
        ):
            with serving(folder, *flags) as server:
                for check in checks:
                    check(page, server.address)
                page.goto("about:blank")


if __name__ == "__main__":
    main()
