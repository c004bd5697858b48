"""The pages as Chromium shows them."""

from decimal import Decimal

import pytest

from support.results import query


def amount(page, selector):
    return Decimal(page.inner_text(selector).replace(",", "").replace("−", "-"))


@pytest.mark.parametrize("name", ["overview", "statements/early-D", "statements/options-C", "statements/currency-C"])
def test_a_page_loads_nothing_raises_nothing_and_fits_a_phone(visit, published, name):
    path = published / f"{name}.html"
    seen = visit(path, width=375)
    assert seen.requests == [path.as_uri()]
    assert seen.errors == []
    assert seen.page.evaluate("document.documentElement.scrollWidth") == 375


def test_every_statement_that_the_overview_links_shows_its_payouts(visit, published, sample_run):
    paid = {
        (name, formula): value
        for name, formula, value in query(sample_run.out, "select agreement, formula, amount from payouts")
    }
    at_full = dict(query(sample_run.out, "select agreement, sum(amount_at_full_presence) from payouts group by 1"))
    page = visit(published / "overview.html").page
    assert amount(page, "#payout") == sum(paid.values())
    assert [(amount(page, "#margin-total"),)] == query(sample_run.out, "select sum(amount) from variation_margin")
    for link in page.eval_on_selector_all("a:not([href^='#'])", "links => links.map(a => a.getAttribute('href'))"):
        assert (published / link).is_file()
    for name in at_full:
        total = paid[name, 1] + paid[name, 2]
        assert amount(page, f".agreement:has(a:text-is('{name}')) .payout") == total
        page.click(f"a:text-is('{name}')")
        assert [amount(page, f"#formula-{formula}") for formula in (1, 2)] == [paid[name, 1], paid[name, 2]]
        assert amount(page, "#payout") == total
        causes = sum(amount(page, f"#left-{cause}") for cause in ("below_full", "missed", "voided"))
        assert amount(page, "#left") == causes == at_full[name] - total
        page.go_back()


def test_each_miss_has_a_red_cell_and_a_timeline_as_full_as_its_gaps(visit, published, sample_run):
    sql = (
        "select presence_share from daily_indicators where agreement = 'early-B' and is_miss order by trading_day, k, i"
    )
    shares = [share for (share,) in query(sample_run.out, sql)]
    page = visit(published / "statements/early-B.html").page
    assert page.locator("#presence td.missed").count() == len(shares) > 0
    painted = page.eval_on_selector_all(
        ".miss svg",
        """charts => charts.map(chart => {
            const {width, height} = chart.viewBox.baseVal, path = chart.querySelector("path");
            let inside = 0;
            for (let x = 0.5; x < width; x++) for (let y = 0.5; y < height; y++) inside += path.isPointInFill({x, y});
            return chart.clientWidth > 500 && getComputedStyle(path).fill != "rgb(0, 0, 0)" && inside / width / height;
        })""",
    )
    assert painted == pytest.approx([1 - share for share in shares], abs=0.01)


def test_names_are_shown_as_typed(visit, altered):
    maker, agreement = "<u>Ромашка & Co</u>", '../№ 7/"{{ x }}" #1?'
    folder = altered(
        ["rgbi-C"], f"update payouts set maker = '{maker}'", f"update {{table}} set agreement = '{agreement}'"
    )
    page = visit(folder / "overview.html").page
    assert page.inner_text(".agreement .name") == f"{agreement} {maker}"
    page.click(".agreement .name a")
    assert page.inner_text("h1") == maker
    assert page.title() == f"{maker} · {agreement} · December 2024"
    assert page.locator("u").count() == 0


def test_print_opens_the_folded_parts_and_fits_the_paper(visit, published):
    page = visit(published / "statements/options-C.html", width=703).page  # A4 less its margins
    assert not page.locator(".readings li").first.evaluate("item => item.checkVisibility()")
    page.emulate_media(media="print")
    assert page.locator(".readings li").first.evaluate("item => item.checkVisibility()")
    assert page.evaluate("document.documentElement.scrollWidth") == 703
