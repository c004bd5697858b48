"""The everyday events of a back office, from its reports to the figures, on the reference folders."""

import shutil
from decimal import Decimal

import pytest

from support.importing import Folder
from support.rerun import rerun

pytestmark = pytest.mark.long

MARGIN = "select sum(amount), bool_or(is_in_doubt) from variation_margin"
FORMULA_1, FORMULA_2 = (f"select sum(amount), bool_or(is_in_doubt) from payouts where formula = {n}" for n in (1, 2))


def built(root, case, month="2024-12"):
    folder = Folder(root)
    folder.data.mkdir()
    shutil.copy(case / "agreements.csv", folder.data)
    said = folder.imports(case / "reports", coverage=True)
    if (case / "reissue").exists():
        said = folder.imports(case / "reissue", "--replace", coverage=True)
    through = max(folder.rows("deliveries", "trading_day"))
    return " ".join(said.split()), rerun(root, month, folder.data, through=str(through))


@pytest.mark.parametrize(
    ("case", "month", "figure", "amount"),
    [
        ("clean-reports", "2024-12", MARGIN, "-480.00"),
        ("reissue-removes-trades", "2024-12", MARGIN, "-480.00"),
        ("flat-day", "2024-12", MARGIN, "320.00"),
        ("auction-trade", "2024-12", FORMULA_1, "20.00"),
        ("holiday-session", "2026-06", FORMULA_2, "125000.00"),
    ],
    ids=["clean", "reissue", "flat", "auction", "holiday"],
)
def test_an_everyday_event_gives_the_right_figure_and_no_doubt(tmp_path, reference, case, month, figure, amount):
    _, month = built(tmp_path, reference / "mishaps/office" / case, month)

    assert month.rows("select doubt from doubts") == []
    assert month.rows(figure) == [(Decimal(amount), False)]


@pytest.mark.parametrize(
    ("case", "figure"), [("day-never-arrives", MARGIN), ("futures-reports-missing", FORMULA_2)], ids=["day", "futures"]
)
def test_a_gap_is_named_by_the_import_and_puts_the_figure_in_doubt(tmp_path, reference, case, figure):
    said, month = built(tmp_path, reference / "mishaps/office" / case)

    assert "order_log: futures 3 of 4 3 Dec fordlog" in said
    assert month.rows(figure)[0][1] is True


def test_ordinary_days_raise_no_doubt(tmp_path, reference):
    month = rerun(tmp_path, "2024-12", reference / "mishaps/office/ordinary-days")

    assert month.rows("select doubt from doubts") == []
    assert month.rows("select sum(amount) > 0 from payouts") == [(True,)]
