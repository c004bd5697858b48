"""What the pages say, and what they keep back."""

import re
import zipfile

from support.altered import text_of
from support.results import query

SINGLE_ENTRANT = (
    "update rankings set entrants = 1, is_single_entrant = true, is_provisional = true, place = 1, next_place = null",
    "update rankings set next_prize = null",
    "update payouts set is_provisional = formula = 2",
)


def test_a_statement_names_no_other_firm(published, sample_run):
    makers = dict(query(sample_run.out, "select distinct agreement, maker from payouts"))
    for agreement, maker in makers.items():
        with zipfile.ZipFile(published / f"statements/{agreement}.xlsx") as book:
            workbook = book.read("xl/sharedStrings.xml").decode()
        for content in (workbook, (published / f"statements/{agreement}.html").read_text(encoding="utf-8")):
            assert {name for name in {*makers, *makers.values()} if name in content} == {agreement, maker}


def test_warnings_go_only_to_those_whom_they_concern(altered):
    folder = altered(
        ["rgbi-B", "rgbi-C"],
        """insert into data_warnings select *, 'warning', col1, '{}' from (values
           ('2024-12', 'orphan_events', 'rgbi-B', 'X', '2024-12-02', 3, 'Own orphans.'),
           ('2024-12', 'orphan_events', 'rgbi-B', 'Y', '2024-12-05', 4, 'Own orphans.'),
           ('2024-12', 'orphan_events', 'rgbi-C', 'X', '2024-12-02', 1, 'Rival orphans.'),
           ('2024-12', 'time_zone', null, null, null, 1, 'Three hours off.'),
           ('2024-12', 'few_minutes', null, 'SBERF', '2024-12-02', 9, 'Few minutes.'),
           ('2024-12', 'input_file', null, null, null, 1, 'rival.csv: odd.'))""",
        """insert into data_warnings
           values ('2024-12', 'orphan_events', 'rgbi-B', 'X', '2024-12-03', 1, 'Harmless.', 'note', 'x', '{}')""",
    )
    messages = ["Own orphans.", "Rival orphans.", "Three hours off.", "Few minutes.", "rival.csv"]
    statement = text_of(folder / "statements/rgbi-B.html")
    assert [message for message in messages if message in statement] == ["Own orphans.", "Three hours off."]
    assert "Harmless." not in statement
    assert "X and 1 more · 2 Dec to 5 Dec · 7 times" in statement
    assert "overview has warnings about the input files" in statement
    assert all(message in text_of(folder / "overview.html") for message in messages)


def test_a_voided_agreement_says_why(published):
    statement = text_of(published / "statements/early-D.html")
    assert "Voided: GAZR, LKOH, SBRF in q=0. GAZR (k=1, q=0) missed 7 times, 5 allowed" in statement
    assert "GAZR k=1 q=0 2 over 7 used of 5" in statement
    assert "SBRF k=3 q=0 voided 7 used of 10" in statement


def test_the_formulas_carry_the_programmes_numbers(published, sample_run):
    sql = """select count(*), sum(fee_active), sum(fee_passive) from daily_indicators
             where agreement = 'early-B' and indicator = 1"""
    [(quanta, active, passive)] = query(sample_run.out, sql)
    statement = text_of(published / "statements/early-B.html")
    assert f"(0.1 × {active:,} + 0.5 × {passive:,}) × (1 + 1){active / 5 + passive:,.2f}" in statement
    assert f"{quanta} × max(0, 1 × (120,000 − 60,000) + 60,000){quanta * 120_000:,}.00" in statement
    assert "÷ 126, rounded" in statement  # 3 instruments, 2 expiries, 21 days


def test_a_provisional_prize_is_flagged_with_every_figure_that_holds_it(altered):
    folder = altered(["options-A"], *SINGLE_ENTRANT)
    sql = """select prize from rankings union select sum(amount) from payouts union select sum(prize) from rankings"""
    for page in ("overview.html", "statements/options-A.html"):
        text = text_of(folder / page)
        assert "A prize is provisional." in text
        assert "no contest" in text
        for (figure,) in query(folder, sql):
            surroundings = re.findall(f".{{13}}{figure:,}.{{32}}", text)
            assert surroundings
            assert all("provisional" in words for words in surroundings), surroundings


def test_a_settled_month_has_no_such_flags(published):
    for page in ("overview.html", "statements/options-A.html"):
        assert not re.search("provisional|to date|from voiding", text_of(published / page))


def test_month_to_date_names_the_allowances_one_miss_from_voiding(altered):
    folder = altered(
        ["rgbi-B", "early-D"],
        "update periods set is_month_to_date = true, days_judged = 10, days_remaining = 11, through = '2024-12-13'",
        "update allowances set is_month_to_date = true",
        "update allowances set misses = allowed, misses_left = 0 where q = 2 or k = 3",
    )
    statement = text_of(folder / "statements/rgbi-B.html")
    assert "With 11 Trading Days still to be judged" in statement
    assert "Payout to date" in statement
    assert "One miss from voiding: RGBI (k=1 i=1 q=2)." in statement
    assert "RGBI k=1 i=1 q=1 3 left 0 used of 3" in statement
    assert "from voiding" not in text_of(folder / "statements/early-D.html")  # it is voided already
    assert text_of(folder / "overview.html").count("one miss from voiding") == 1


def test_a_month_of_only_perpetuals(altered):
    overview = text_of(altered([]) / "overview.html")
    assert "No market-maker agreements" in overview
    assert "Left on the table" not in overview
    assert "exercised SBERF" in overview


def test_an_agreement_with_no_obliged_day(altered):
    folder = altered(
        [],
        """insert into payouts by name select '2024-12' as month, 'idle' as agreement, unnest([1, 2]) as formula,
           'M' as maker, 'own_programme' as programme, 0 as amount, 0 as amount_at_full_presence,
           false as is_provisional, false as is_in_doubt""",
        "insert into fills_checked values ('2024-12', 'idle', 0)",
        "insert into money_left select '2024-12', 'idle', 1, unnest(['below_full', 'missed', 'voided']), 0",
    )
    statement = text_of(folder / "statements/idle.html")
    assert "no obligation on any Trading Day judged" in statement
    assert "Presence by day" not in statement
    assert "own_programme idle M not obliged" in text_of(folder / "overview.html")


def test_pages_stay_small_and_say_what_they_cut(altered):
    copies = "insert into {0} select t.* replace (k + 100 * n as k) from {0} as t, range(1, 7) as r(n)"
    by_instrument = ("daily_indicators", "daily_presence", "allowances", "payout_lines", "presence_intervals")
    folder = altered(
        ["options-D"],
        *(copies.format(table) for table in by_instrument),
        """create or replace table presence_intervals as
           select t.* replace (
               make_timestamp_ns(epoch_ns(started_at) + duration_ns // 60 * n) as started_at,
               make_timestamp_ns(epoch_ns(started_at) + duration_ns // 60 * (n + 1)) as ended_at,
               ['present', 'too_wide', 'short_size', 'crossed'][n % 4 + 1] as state,
               duration_ns // 60 as duration_ns
           )
           from presence_intervals as t, range(60) as r(n)
           where trading_day in (select trading_day from daily_indicators where is_miss)""",
        """insert into data_warnings
           select '2024-12', 'borrowed_rule', 'options-D', null, null, 1, 'No. ' || range, 'warning', 'x', '{}'
           from range(3000)""",
        """insert into data_warnings
           values ('2024-12', 'time_zone', 'options-D', null, null, 1, 'The only one.', 'warning', 'x', '{}')""",
    )
    statement = text_of(folder / "statements/options-D.html")
    assert "the 60 costliest of" in statement
    assert "the 24 of 42 with the most misses" in statement
    assert "Showing 40 of 3,001" in statement
    assert "The only one." in statement
    assert max(page.stat().st_size for page in folder.rglob("*.html")) < 1_000_000
