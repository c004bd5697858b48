from datetime import date

import pytest

from mmpay.errors import InputError
from mmpay.intake.prepare import prepare
from mmpay.outlook import moment
from mmpay.project import PROJECT_DIR
from support.month import Month, ns


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("2024-12-03 15:00", "2024-12-03T15:00"),
        ("2024-12-03 9:05:07", "2024-12-03T09:05:07"),
        ("2024-12-03T15:00:00.123456789", "2024-12-03T15:00:00.123456789"),
        ("2024-12-03T22:00Z", "2024-12-04T01:00"),
    ],
)
def test_a_moment_is_moscow_time_unless_it_names_a_zone(written, meant):
    assert moment.parse(written) == ns(meant)


def staged(folder, *calendar, cut_off=None):
    month = Month(*calendar)
    if cut_off:
        month.rule("timetables", {"valid_from": "2000-01-01"}, cut_off=cut_off)
    prepare(month.write(folder / "given"), folder / "staged")
    return folder / "staged"


@pytest.mark.parametrize(
    ("at", "day"),
    [
        ("2025-12-29T18:49:59.999999999", "2025-12-29"),
        ("2025-12-29T18:50", "2025-12-30"),
        ("2025-12-30T19:00", "2026-01-05"),
        ("2026-01-02T12:00", "2026-01-05"),
        ("2026-03-20T20:00", "2026-03-23"),
        ("2026-03-23T20:00", "2026-03-23"),
        ("2026-03-27T23:50", "2026-03-30"),
    ],
)
def test_the_day_is_the_one_that_holds_the_moment(tmp_path, at, day):
    data = staged(tmp_path, "2025-12-29", "2025-12-30", "2026-01-05")
    assert moment.trading_day(ns(at), data, PROJECT_DIR) == date.fromisoformat(day)


def test_an_amended_cut_off_counts(tmp_path):
    data = staged(tmp_path, "2025-12-29", "2025-12-30", cut_off="17:00")
    assert moment.trading_day(ns("2025-12-29T17:00"), data, PROJECT_DIR) == date(2025, 12, 30)


@pytest.mark.parametrize("at", ["2024-12-29T12:00", "2027-12-29T12:00"])
def test_a_moment_far_from_the_calendar_is_refused(tmp_path, at):
    with pytest.raises(InputError, match=f"no Trading Day on or shortly before {at[:10]}"):
        moment.trading_day(ns(at), staged(tmp_path, "2025-12-29"), PROJECT_DIR)
