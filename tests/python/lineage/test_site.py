import json
import re

import pytest
import yaml

from mmpay.project import PROJECT_DIR
from support.browser import chromium
from support.cli import mmpay, succeed


@pytest.fixture(scope="module")
def site(once):
    def build(folder):
        assert all(line.endswith("...") for line in succeed("lineage", folder).stderr.splitlines())  # steps only

    return once("lineage", build)


@pytest.fixture(scope="module")
def graph(site):
    return json.loads((site / "columns.json").read_text(encoding="utf-8"))


def origins(graph, model, column):
    """Every column upstream of this one, as `table.column`."""
    found, waiting = set(), [(f"model.mmpay.{model}", column)]
    while waiting:
        node, name = waiting.pop()
        parents = {(row["dbt_node"], row["column"]) for row in graph["lineage"]["parents"].get(node, {}).get(name, [])}
        waiting += parents - found
        found |= parents
    return {f"{node.split('.')[-1]}.{name}" for node, name in found}


@pytest.mark.long
def test_the_payout_leads_back_to_the_log_the_trades_and_the_seeds(graph):
    found = origins(graph, "payouts", "amount")
    assert found >= {
        *(f"stg_order_log.{name}" for name in ("ts_ns", "side", "price", "qty")),
        *(f"stg_trades.{name}" for name in ("buy_fee", "sell_fee", "qty")),
        *(f"futures_obligations.{name}" for name in ("spread_pct", "min_size", "s1", "s2")),
        "instruments.active_share",
        "prizes.amount",
        "rating_formulas.spread_weight",
        "stg_settlement_prices.price",
    }
    assert "stg_dividends.amount" not in found
    assert "stg_dividends.amount" in origins(graph, "variation_margin", "amount")


@pytest.mark.long
def test_the_sql_is_shown_as_written(graph):
    sql = graph["nodes"]["model.mmpay.stg_rules_prizes"]["compiledCode"]
    assert re.search(r"anti join overrides using \(", sql)


@pytest.mark.long
def test_a_model_is_described_by_its_header(graph):
    assert graph["nodes"]["model.mmpay.int_voided"]["description"].startswith("One row per agreement, k and q")


@pytest.mark.long
def test_the_site_opens_with_no_request_to_the_network(site):
    with chromium() as visit:
        for link, expected in [("Models, SQL and tests", "Roubles due."), ("Column lineage", "int_pools")]:
            seen = visit(site / "index.html")
            seen.page.click(f"nav >> text={link}")
            seen.page.locator(f"text={expected} >> visible=true").first.wait_for()
            assert [url for url in seen.requests if not url.startswith(("file:", "data:", "blob:"))] == []


@pytest.mark.long
def test_the_site_opens_on_the_trail_and_a_step_is_one_click_from_its_sql(site):
    with chromium() as visit:
        seen = visit(site / "index.html")
        page = seen.page
        assert page.locator("#payouts .folded .name").all_text_contents() == ["Variants", "Engines", "Checks"]
        too_wide = """boxes => boxes.filter(box => box.getBBox().width > box.querySelector('rect').getBBox().width)"""
        assert page.locator("svg .box").evaluate_all(too_wide) == []
        page.click("text=Options prize")
        opacity = "box => getComputedStyle(box).opacity"
        boxes = [page.locator(f"svg .box:has-text('{name}')") for name in ("int_formula_2", "int_rankings")]
        assert [box.evaluate(opacity) for box in boxes] == ["0.25", "1"]

        page.click("svg .box:has-text('int_defined_states')")
        step = page.locator(".step:target").inner_text()
        assert "when best_ask - best_bid > spread_limit then 'too_wide'" in step
        assert "Any difference stops the run" in step
        page.click("nav >> text=Index of clauses")
        page.click("#Futures-on-the-RGBI-Index-Formula-2 >> text=int_formula_2")
        assert "greatest(0, indicator *" in page.locator(".step:target").inner_text()
        assert seen.errors == []


@pytest.mark.long
def test_every_link_leads_somewhere(site, graph):
    for page in ("index.html", "steps.html", "clauses.html"):
        for link in set(re.findall(r'<a [^>]*href="([^"]+)"', (site / page).read_text("utf-8"))):
            file, _, anchor = link.partition("#")
            target = site / (file.partition("?")[0] or page)
            assert target.is_file(), link
            if anchor.startswith("!/model/"):
                assert anchor.removeprefix("!/model/") in graph["nodes"], link
            elif anchor and not anchor.startswith("!"):
                assert f'id="{anchor}"' in target.read_text("utf-8"), link


def test_a_folder_with_other_files_is_left_alone(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    result = mmpay("lineage", tmp_path)
    assert result.returncode == 2
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("exposures", "packages"),
    [({"statements", "month_overview"}, ["reports"]), ({"explain_and_reconcile"}, ["explain", "reconcile"])],
)
def test_exposures_name_the_marts_that_the_code_reads(exposures, packages):
    declared = yaml.safe_load((PROJECT_DIR / "models/exposures.yml").read_text())["exposures"]
    named = {
        ref.split("'")[1] for exposure in declared if exposure["name"] in exposures for ref in exposure["depends_on"]
    }
    files = [file for name in packages for file in (PROJECT_DIR / "scripts/mmpay" / name).rglob("*.*")]
    files += (
        [PROJECT_DIR / f"scripts/mmpay/{name}.py" for name in ("doubts", "checked")] if "reports" in packages else []
    )
    code = "".join(file.read_text(encoding="utf-8") for file in files if file.suffix in (".py", ".sql"))
    marts = {file.stem for file in (PROJECT_DIR / "models/marts").rglob("*.sql")}
    assert named == marts.intersection(re.findall(r'(?:from |join |\.rows\(")(\w+)', code))
