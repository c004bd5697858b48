import re
from decimal import Decimal

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from mmpay import wording
from mmpay.reports.names import file_stems
from mmpay.reports.timelines import outlines


@given(st.sets(st.text(st.characters(codec="utf-8"), min_size=1) | st.text("aA/. -ёЁ", min_size=1), max_size=12))
@example({"a", "A", "a/b", "a-b", "a b", "..", "NUL", "я" * 300, "я" * 301})
def test_file_names_are_safe_and_distinct_whatever_the_case(names):
    stems = list(file_stems(names).values())
    assert len({stem.casefold() for stem in stems}) == len(names)
    for stem in stems:
        assert re.fullmatch(r"\w[\w~-]*", stem)
        assert len(f"{stem}.xlsx".encode()) <= 255
        assert stem != "NUL"


def test_a_plain_name_is_kept():
    assert file_stems(["early-A", "Ромашка_1"]) == {"early-A": "early-A", "Ромашка_1": "Ромашка_1"}


@pytest.mark.parametrize(("share", "shown"), [(0.7, "70.00"), (0.6999999, "69.99"), (0.29, "29.00"), (1e-12, "0.00")])
def test_a_percentage_never_rounds_up_to_a_threshold(share, shown):
    assert wording.percent(share) == shown


@pytest.mark.parametrize(
    ("nanoseconds", "shown"),
    [
        (0, "0 s"),
        (1, "0.000000001 s"),
        (1_500_000_000, "1.5 s"),
        (3600 * 10**9, "1 h"),
        (3725 * 10**9, "1 h 2 min 5 s"),
    ],
)
def test_durations(nanoseconds, shown):
    assert wording.duration(nanoseconds) == shown


def test_numbers_keep_their_whole_zeros_and_money_rounds_half_up():
    assert [wording.number(value) for value in (Decimal("60000.00"), Decimal("-0.250"), 0)] == ["60,000", "−0.25", "0"]
    assert wording.money(Decimal("1234.565")) == "1,234.57"


def test_states_that_share_a_bin_are_stacked():
    assert outlines([(1, "too_wide", 0.25), (1, "short_size", 0.5)]) == [
        ("too_wide", "M0 20V20h1V5h1V20h238V20z"),
        ("short_size", "M0 20V20h1V10h1V20h238V20z"),
    ]
