"""The reference folder's mistakes are put in doubt for the right cause, and its sound months are not."""

import pytest

from support.rerun import rerun

pytestmark = pytest.mark.long

CAUSES = {
    "settlement-price-scaled": "price_scale",
    "swap-rate-per-contract": "swap_rate_scale",
    "vega-per-unit": "greeks_scale",
    "calls-and-puts-swapped": "code_differs",
    "expiry-early-two-days": "dealt_after_expiry",
    "strike-step-of-other-asset": "strikes_passed_over",
    "published-limit-float-code": "row_not_used",
    "section-lookalike": "section_differs",
    "option-rows-in-utc": "option_rows_shifted",
    "dividend-in-kopecks": "dividend_scale",
    "dividend-list-stale": "dividends_stale",
    "rule-percent-as-fraction": "rule_scale",
}
FORMULA_1 = "select sum(amount) from payouts where formula = 1"
SOUND = {
    "placeholders-never-in-force": (FORMULA_1, 500),
    "real-crash": ("select sum(amount) from variation_margin", -35000),
}


@pytest.mark.parametrize(("name", "cause"), CAUSES.items())
def test_a_mistake_is_put_in_doubt(reference, tmp_path, name, cause):
    built = rerun(tmp_path, "2024-12", reference / "mishaps" / name, select=["doubts", "periods"])
    assert (cause,) in built.rows("select doubt from doubts")
    assert built.rows("select is_in_doubt from periods") == [(True,)]


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_month_has_its_figure_and_no_doubt(reference, tmp_path, name):
    sql, figure = SOUND[name]
    built = rerun(tmp_path, "2024-12", reference / "mishaps" / name)
    assert built.rows(sql) == [(figure,)]
    assert built.rows("from doubts") == []
