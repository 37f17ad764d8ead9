"""Extremal tables, stored and typed."""

import networkx as nx
from playwright.sync_api import expect

from .visit import DATA, Visit, require


def check_stored_table(visit: Visit) -> None:
    page = visit.page
    with visit.serving("--db", str(DATA / "extremal.db")) as address:
        page.goto(address)
        page.click("#to-problems")
        page.get_by_role("link", name="max rho where not contains(C7)").click()
        expect(page.locator("#mined")).to_contain_text("Proved for n = 14..64")
        expect(page.locator("#literature")).to_contain_text("known for every n")
        expect(page.locator("#values circle.proved")).to_have_count(64)
        visit.seen("extremal")

        page.locator("#mined").get_by_role("link", name="8", exact=True).click()
        expect(page.locator("#row-panel h3")).to_contain_text("K₁ ∨ (K₅ ∪ K₂)")
        text = visit.window.copied(page.get_by_role("button", name="graph6"))
        cycles = nx.simple_cycles(nx.from_graph6_bytes(text.encode()))
        require(max(map(len, cycles)) == 6, "the copy has no cycle of length 7")
        visit.seen("exception")
        words = visit.saved_words(page.locator("#save-values"))
        require("not contains(C7)" in words, "a saved plot has its problem")

        page.locator("#values circle.proved").nth(13).click()
        expect(page.locator("#row-panel h2")).to_contain_text("n = 14")
        page.locator("#rows .command").scroll_into_view_if_needed()
        visit.seen("rows")


def check_typed_table(visit: Visit) -> None:
    page = visit.page
    with visit.serving() as address:
        page.goto(address)
        page.click("#to-extremal")
        expect(page.locator("#published option").nth(1)).to_be_attached()
        page.select_option("#published", "spread")
        page.fill("#last", "13")
        page.fill("#budget", "100")
        visit.seen("problem")
        page.click("#fill")
        expect(page.locator("#rows tbody tr").nth(5)).to_contain_text("proved")
        stop = page.locator("#filling").get_by_role("button", name="Stop")
        expect(stop).to_be_visible()
        visit.seen("arriving")
        stop.click()
        expect(page.locator("#filling")).to_contain_text("The run was stopped")
        page.reload()
        expect(page.locator("#filling")).to_contain_text("The run was stopped")

        page.fill("#budget", "2")
        page.click("#fill")
        expect(page.locator("#values circle.candidate").last).to_be_attached()
        expect(page.locator("#mined")).to_contain_text("Only searched for")
        expect(page.locator("#literature .verdict")).to_be_visible()
        visit.seen("typed")

        page.fill("#class", "planer")
        expect(page.locator("#problem-mistake mark")).to_have_text("p")
        expect(page.locator("#class")).to_have_attribute("aria-invalid", "true")
        page.click("#fill")
        expect(page.locator("#filling")).to_contain_text("planer")
        expect(page.locator("#extremal-table")).to_be_hidden()

        page.fill("#objective", "q")
        page.fill("#class", "toughness < 1/j")
        page.fill("#class-for", "j=2")
        page.click("#fill")
        expect(page.locator("#rows")).to_contain_text("proved by a cut")
        expect(page.locator("#mined")).to_contain_text("the largest root of")
        words = visit.saved_words(page.locator("#save-values"))
        require("adjacency" not in words, "a plot of q names no other matrix")
        visit.seen("cuts")
