"""A hand-worked month in which every switchable reading moves money. Eight Trading Days, the last an expiry."""

import csv
from decimal import Decimal
from types import SimpleNamespace

import pytest

from mmpay.files import hashes_under
from support.altered import text_of
from support.browser import chromium
from support.cli import mmpay, run, succeed
from support.english import all_text_of, english_in
from support.manual import assert_shows, examples
from support.month import Month
from support.options import QUANTUM, quote_all
from support.results import query

pytestmark = pytest.mark.long

BEFORE, DAYS = "2025-05-30", [f"2025-06-{day:02}" for day in (9, 10, 11, 13, 16, 17, 18, 19)]
WEEKLY, MONTHLY, STRIKES = ["2025-06-25", "2025-07-02"], ["2025-06-18", "2025-07-16"], range(25, 80, 5)

# RGBI pays 25,000 to 50,000 in q=1 and 100,000 to 200,000 in q=2, over both.
PUBLISHED = {
    "power": "118750.00",  # 80% of q=1 gives I = 0.5: (37,500 + 200,000) / 2
    "voided": "100000.00",  # never in q=1: 200,000 / 2
    "wide": "25000.00",  # one tick too wide for q=2: 50,000 / 2
    "part": "112500.00",  # four days, two of them missed in q=1: (2 x 50,000 + 4 x 200,000) / 8
    "break": "120990.57",  # 446.25 of 530 minutes give I = 0.919811: (50,000 + 191,981.13) / 2
    "early": "0.00",  # each GAZR expiry misses three other days, and the sixth voids all
    "=cny": "36923.08",  # only the first expiry, while the second is owed on five days: 16 x 60,000 / 26
    "volume": "100000.00",  # first: its volume outweighs its spread
    "tight": "75000.00",  # second, and one missed strike of the second expiry costs its fee
    "monthly": "100000.00",  # alone in its ranking
}
MOVED = {
    "rgbi-power": {"power": "112890.63", "break": "107920.30"},  # I = 1 / 32, and 0.658406
    "rgbi-pool": {"power": "237500", "voided": "200000", "wide": "50000", "part": "225000", "break": "241981.13"},
    "voided-rows": {"voided": "200000", "wide": "50000"},
    "validity": {"part": "50000"},  # one miss is allowed, so q=1 is void: 4 x 200,000 / 8 x 4 / 8
    "quantum-length": {"break": "125000"},  # 446.25 of 525 minutes are 85%
    "early-misses": {"early": "97500"},  # 26 x 120,000 / 32
    "early-void": {"early": "37500"},  # LKOH is void and GAZR is paid: 10 x 120,000 / 32
    "second-expiry": {"=cny": "40000"},  # 16 x 60,000 / 24
    "pooling": {"tight": "75050"},  # 0.25 x 100 x 2
    "rating-sums": {"tight": "100000", "volume": "75000"},
    "ranking": {"monthly": "50000"},
    "tighter-1": {"wide": "125000"},
    "rules": {"wide": "125000"},
}
# In the columns that the table had before it gained any.
AMENDMENT = """\
programme,k,i,q,valid_from,valid_to,spread_pct,min_size,min_presence_pct,days_to_first_expiry_below,pool,s1,s2,source
rgbi_futures,1,1,2,2000-01-01,,0.36,100,75,,all,100000,200000,An amendment
"""


def june():
    month = Month(BEFORE, *DAYS)
    for day in range(2, 7):
        month.add("days_off", day=f"2025-06-{day:02}")
    rgbi = month.future("RGBI", "2025-09-01")
    futures = {
        (a, i): month.future(a, e) for a in ("GAZR", "LKOH", "CNY") for i, e in enumerate(["2025-06-19", "2025-09-18"])
    }
    for expiry in WEEKLY + MONTHLY:
        month.options("ALRS", expiry, STRIKES, f"{BEFORE}T09:00")
        month.series("ALRS", expiry, f"{BEFORE}T09:00", 50, 5, 100)
    for name in ("option_greeks", "option_series"):
        month.rows[name] = [row | {"ts": f"{day}T09:00"} for row in month.rows[name] for day in DAYS]
    for contract in [rgbi, *futures.values()]:
        for day in [BEFORE, *DAYS]:
            month.price(contract, f"{day}T14:05", 10000)

    for name in ("power", "voided", "wide", "break"):
        month.agreement(name, "rgbi_futures")
    month.agreement("part", "rgbi_futures", valid_from=DAYS[4])
    for name, programme, k in [
        *(("early", "early_stock_futures", k) for k in (1, 2)),
        ("=cny", "currency_futures", 7),
        *((name, "premium_options", 4 if name == "monthly" else 3) for name in ("volume", "tight", "monthly")),
    ]:
        month.agreement(name, programme, k)

    for n, (before, day) in enumerate(zip([BEFORE, *DAYS], DAYS, strict=False)):
        spans = [("power", "09:12", "18:49"), ("voided", "10:00", "18:49"), ("wide", "09:00", "18:49")]
        spans += [
            ("break", "09:00", "14:00"),
            ("break", "14:05", "17:31:15"),
            ("part", "09:00" if n > 5 else "10:00", "18:49"),
        ]
        for name, start, end in spans:
            month.quote(name, rgbi, f"{day}T{start}", f"{day}T{end}", 9990, 10026 if name == "wide" else 10010, 100)
        for (asset, i), contract in futures.items():
            if asset == "LKOH" or (asset == "GAZR" and n // 3 != i):
                month.quote("early", contract, f"{day}T07:00", f"{day}T10:00", 9990, 10010, 300)
        month.quote("=cny", futures["CNY", 0], f"{before}T19:00", f"{day}T18:45", 9990, 10010, 100)

        # By the day, spreads give tight 0.1335 more. Volume gives the other 0.33 on five days of eight, or 0.206.
        short = ("call", 50, QUANTUM // 2) if n == 0 else None
        quote_all(month, "tight", "ALRS", WEEKLY[::-1], day, "0.5", STRIKES, short=short)
        quote_all(month, "volume", "ALRS", WEEKLY, day, "1", STRIKES)
        quote_all(month, "monthly", "ALRS", [MONTHLY[day > MONTHLY[0]]], day, "1", STRIKES)
        if n < 5:
            month.deal(f"{day}T12:00", f"ALRS-{WEEKLY[0]}-call-50", "volume", active=False)
    month.deal(f"{DAYS[0]}T12:00", f"ALRS-{WEEKLY[0]}-call-50", "tight", fee=100)
    return month


@pytest.fixture(scope="module")
def priced(tmp_path_factory):
    folder = tmp_path_factory.mktemp("what-if")
    data, out, to = june().write(folder / "data"), folder / "out", folder / "to"
    (folder / "amendment").mkdir()
    (folder / "amendment" / "futures_obligations.csv").write_text(AMENDMENT)
    run("2025-06", data, out)
    before = hashes_under(out)
    month = ["--month", "2025-06", "--data", data, "--out", out]
    scenarios = ["--every-reading", "--rules", folder / "amendment", "--tighter", 1, "--agreement", "wide"]
    printed = succeed("what-if", *month, *scenarios, "--to", to, "--language", "ru").stdout
    assert hashes_under(out) == before
    amounts = {}
    with (to / "what_if.csv").open() as file:
        for row in csv.DictReader(file):
            agreement = row["agreement"].removeprefix("'")
            assert not row["agreement"].startswith("=")
            assert row["published_amount"] == PUBLISHED[agreement]
            amounts.setdefault(row["scenario"], {})[agreement] = Decimal(row["amount"])
    return SimpleNamespace(out=out, to=to, month=month, printed=printed, amounts=amounts)


def totals(out):
    return dict(query(out, "select agreement, sum(amount) from payouts group by 1"))


def test_the_shipped_choices_give_the_worked_figures(priced):
    assert totals(priced.out) == {agreement: Decimal(amount) for agreement, amount in PUBLISHED.items()}
    assert query(priced.out, "from doubts") == []
    assert priced.amounts.keys() == MOVED.keys()


@pytest.mark.parametrize("scenario", MOVED)
def test_a_scenario_gives_its_worked_figures_and_moves_no_others(priced, scenario):
    expected = PUBLISHED | MOVED[scenario]
    assert priced.amounts[scenario] == {agreement: Decimal(amount) for agreement, amount in expected.items()}


def test_the_largest_change_comes_first_and_flipped_verdicts_are_named(priced):
    assert_shows(priced.printed, examples("docs/what-if.md")[0])
    blocks = priced.printed.split("\n\n")
    assert [line.split()[0] for line in blocks[1].splitlines()] == [
        "rgbi-pool:",
        "break",
        "power",
        "part",
        "voided",
        "wide",
    ]
    for flip in (
        "RGBI (k=1 q=2) is no longer missed on 9, 10, 11, 13, 16, 17, 18, 19 Jun",
        "RGBI (k=1 q=1) is now voided",
        "GAZR (k=1 q=0) is no longer voided",
        "ALRS (k=3 q=2): place 2 becomes place 1",
    ):
        assert flip in priced.printed


def test_the_chart_draws_each_swing_to_scale(priced):
    with chromium() as visit:
        page = visit(priced.to / "what_if.html").page
        width = {
            name: page.locator(f"#swings tr:has-text('{name}') i.{kind}").bounding_box()["width"]
            for name, kind in (("early-misses", "amount"), ("validity", "missed"))
        }
    assert width["early-misses"] / width["validity"] == pytest.approx(97500 / 62500, rel=0.02)


def test_the_page_is_in_the_language_asked_for(priced):
    page = priced.to / "what_if.html"
    assert "ALRS (k=3 q=2): было место 2, стало место 1" in text_of(page)
    assert "снимается неисполнение" in text_of(page)
    assert "+97 500,00" in text_of(page)
    assert english_in(all_text_of(page), [*PUBLISHED, *MOVED, str(priced.to.parent / "amendment")]) == set()


def test_an_options_statement_shows_the_next_place_and_no_share_of_full_presence(priced):
    statement = text_of(priced.out / "months/2025-06/statements/tight.html")
    assert "The next better place in each ranking would have paid 25,000.00 more" in statement
    assert "full presence would" not in statement
    assert "Passive volume 2.6400" in statement  # 0.33 on each of eight days


def test_one_row_adopts_a_reading_and_a_real_run_equals_the_scenarios(priced, tmp_path):
    """Each of these moves other agreements, so one run checks them all."""
    adopted = ["quantum-length", "validity", "early-void", "second-expiry", "pooling", "ranking"]
    data = june().write(tmp_path / "data")
    (data / "rules/adopted_readings.csv").write_text("reading,choice\n" + "".join(f"{r},other\n" for r in adopted))
    (data / "rules/futures_obligations.csv").write_text(AMENDMENT)
    run("2025-06", data, tmp_path / "out")
    moved = {agreement: priced.amounts[name][agreement] for name in [*adopted, "rules"] for agreement in MOVED[name]}
    assert totals(tmp_path / "out") == totals(priced.out) | moved
    statement = text_of(tmp_path / "out/months/2025-06/statements/part.html")
    assert "The other choice of the reading validity is adopted" in statement
    assert "reading pooling" not in statement


def test_other_inputs_and_unknown_names_are_refused(priced, tmp_path):
    other = june()
    other.rows["trades"][0]["buy_fee"] = 1
    for flags, message in [
        (["--data", other.write(tmp_path), "--tighter", 1], "trades.parquet: changed"),
        (["--reading", "rounding"], "no reading 'rounding' can be switched"),
        ([], "Give a scenario"),
    ]:
        result = mmpay("what-if", *priced.month, *flags)
        assert (result.returncode, message in result.stderr) == (2, True), result.stderr
