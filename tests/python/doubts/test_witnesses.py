"""Each rule on both sides of its threshold, in copies of the three firms. A case edits one, and names its doubts."""

import copy
from decimal import Decimal

import pytest

from support.firms import BEFORE, CALENDAR, DAYS, SECTION, exchange_rows, firms, marks, renamed
from support.month import Month
from support.rerun import rerun

ASSET = firms()["options"].rows["option_series"][0]["asset"]


def setting(input_name, where=lambda _: True, **values):
    def edit(firm):
        rows = [row for row in firm.rows[input_name] if where(row)]
        assert rows
        for row in rows:
            row |= {name: value(row[name]) if callable(value) else value for name, value in values.items()}

    return edit


def adding(input_name, *rows):
    return lambda firm: firm.rows[input_name].extend(map(dict, rows))


def dropping(input_name, where):
    return lambda firm: firm.rows.update({input_name: [row for row in firm.rows[input_name] if not where(row)]})


def on(day, column="ts"):
    return lambda row: str(row[column]).startswith(day)


def dividend(day, amount):
    return adding("dividends", {"asset": ASSET, "record_date": day, "amount": amount})


def reported(**changes):
    return adding("exchange_positions", *(row | changes if n == 1 else row for n, row in enumerate(exchange_rows())))


def cancel(ts, order):
    row = {"seq": order, "section": SECTION, "contract": f"{ASSET}-6.25", "order_id": order, "action": "cancel"}
    return adding("order_log", row | {"ts": ts})


def limit(code):
    row = {"ts": f"{DAYS[0]}T10:00", "section": SECTION, "contract": code, "spread_limit": 1}
    return adding("published_limits", row)


IS_FIRST_PRICE, HAS_RATE = on(f"{BEFORE}T14"), on(f"{DAYS[1]}T18")
NO_TRADES = dropping("trades", lambda _: True), dropping("order_log", lambda row: row["order_id"] >= 1000)
NO_EVENINGS = dropping("settlement_prices", lambda row: row["clearing"] == "evening")
AN_ORDER = firms()["futures"].rows["order_log"][0]
CYRILLIC = SECTION.replace("A", "А")

CASES = {
    # The day's bids are at 10,400 and its lowest offer is at 10,420.
    "a price three times the orders": (
        "futures", [*NO_TRADES, NO_EVENINGS, setting("settlement_prices", IS_FIRST_PRICE, price=31260)], {"price_scale"}
    ),
    "a price just under that": (
        "futures", [*NO_TRADES, NO_EVENINGS, setting("settlement_prices", IS_FIRST_PRICE, price=31259)], set()
    ),
    "a price a third of its other clearing": (
        "futures", [setting("settlement_prices", on(f"{BEFORE}T18"), price=30000)], {"price_scale"}
    ),
    "one trade priced per lot": ("perpetual", [setting("trades", on(DAYS[0]), price=20100)], {"price_scale"}),
    "a base price per lot": ("perpetual", [setting("settlement_prices", on(BEFORE), price=20000)], {"price_scale"}),
    # Ours is 0.35% of 10,800 and then of 11,200: 37.8 and 39.2.
    "a limit three times ours": ("futures", [setting("published_limits", spread_limit="113.4")], {"limit_scale"}),
    "a limit just under that": ("futures", [setting("published_limits", spread_limit="113.3")], set()),
    # L2 is 0.16% of 202.
    "a rate at the cap": ("perpetual", [setting("settlement_prices", HAS_RATE, swap_rate="-0.3232")], set()),
    "a rate past it": ("perpetual", [setting("settlement_prices", HAS_RATE, swap_rate="-0.3234")], {"swap_rate_scale"}),
    "IV of 1%": ("options", [setting("option_greeks", iv=0.01, vega=None)], set()),
    "IV under it": ("options", [setting("option_greeks", iv=0.0099, vega=None)], {"greeks_scale"}),
    "vega 2.9 times ours": ("options", [setting("option_greeks", vega=lambda vega: 2.9 * vega)], set()),
    "vega 3.1 times ours": ("options", [setting("option_greeks", vega=lambda vega: 3.1 * vega)], {"greeks_scale"}),
    "a placeholder that is never in force": (
        "options", [setting("option_greeks", on(f"{BEFORE}T10"), iv=-999, vega=-999)], set()
    ),
    "a dividend of half the price": ("perpetual", [setting("dividends", amount=101)], {"dividend_scale"}),
    "a dividend under it": ("perpetual", [setting("dividends", amount="100.99")], set()),
    "a dividend again in four Trading Days": ("perpetual", [dividend("2025-04-08", "10.37")], {"dividend_twice"}),
    "a dividend again in six": ("perpetual", [dividend("2025-04-10", "10.37")], set()),
    "a row of 0 beside a dividend": ("perpetual", [dividend(DAYS[2], 0)], set()),
    "dividends that end over a year ago": (
        "perpetual", [dropping("dividends", lambda _: True), dividend("2024-04-02", 5)], {"dividends_stale"}
    ),
    "dividends that end a year ago": (
        "perpetual", [dropping("dividends", lambda _: True), dividend("2024-04-03", 0)], set()
    ),
    # 1,200 carried and 300 sold go through that evening's clearing.
    "the exchange's margin within rounding": ("perpetual", [reported(margin=Decimal(63615))], set()),
    "the exchange's margin past it": ("perpetual", [reported(margin=Decimal("63615.01"))], {"margin_differs"}),
    "the exchange's position": ("perpetual", [reported(closing_qty=801)], {"position_differs"}),
    "a stale list that the exchange's margin vouches for": (
        "perpetual",
        [dropping("dividends", lambda _: True), reported(margin=Decimal(63600 - 1200 * 1037))],
        set(),
    ),
    "a cancel between two sessions": ("futures", [cancel(f"{DAYS[1]}T19:02", 70)], set()),
    "and an orphan later that day": (
        "futures", [cancel(f"{DAYS[1]}T19:02", 70), cancel(f"{DAYS[2]}T12:00", 71)], {"orphan_events"}
    ),
    "a log in look-alike letters, and no trades": (
        "futures", [*NO_TRADES, setting("order_log", section=CYRILLIC)], {"section_differs"}
    ),
    "another client whose section differs in case": (
        "futures", [adding("order_log", AN_ORDER | {"section": "a" + SECTION[1:]})], set()
    ),
    "a limit under no known code": ("futures", [limit("March future")], {"row_not_used"}),
    "a limit of another programme": ("futures", [limit("Si-6.25")], set()),
    "a place for no agreement": ("options", [setting("places", agreement="someone")], {"row_not_used"}),
}  # fmt: skip

# RGBI has no orders here, so only its amended rules can be in doubt. The shipped size is 100.
AMENDED = {"size-1000": (1000, DAYS[0], True), "size-999": (999, DAYS[1], False), "size-10": (10, DAYS[2], True)}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    month, named = Month(*CALENDAR), dict(zip(CASES, marks(), strict=False))
    for name, (kind, edits, _) in CASES.items():
        firm = copy.copy(firms()[kind])
        firm.rows = copy.deepcopy(firm.rows)
        for edit in edits:
            edit(firm)
        for into, tables in ((month.rows, firm.rows), (month.rules, firm.rules)):
            for table, rows in tables.items():
                into[table] += [renamed(row, named[name]) for row in rows]

    contract = month.future("RGBI", "2025-06-02")
    for day in [BEFORE, *DAYS]:
        month.price(contract, f"{day}T14:05", 10000)
    for name, (size, day, _) in AMENDED.items():
        month.agreement(name, "rgbi_futures", valid_from=day, valid_to=day)
        month.rule("futures_obligations", {"programme": "rgbi_futures", "q": 2}, min_size=size, valid_from=day)
    return rerun(tmp_path_factory.mktemp("witnesses"), "2025-04", month, through=DAYS[-1]), named


@pytest.mark.parametrize("case", CASES)
def test_a_case_raises_its_doubts_and_no_other(built, case):
    result, named = built
    sql = "select doubt from doubts where contains(concat(agreement, section, contract), ?)"
    assert {doubt for (doubt,) in result.rows(sql, named[case])} == CASES[case][2]


def test_an_amended_rule_is_held_against_the_shipped_one_while_it_is_in_force(built):
    sql = "select agreement, bool_or(is_in_doubt) from payouts where agreement like 'size%' group by 1"
    assert dict(built[0].rows(sql)) == {name: is_doubted for name, (*_, is_doubted) in AMENDED.items()}


def test_an_omitted_date_needs_a_reason_and_a_message_keeps_a_users_braces(tmp_path):
    month = Month("2025-04-30", "2025-05-05", "2025-05-06", "2025-05-07", "2025-05-12", "2025-05-15", "2025-05-19")
    month.agreement("{name}", "rgbi_futures", section="{spelt}")
    contract = month.future("RGBI", "2025-06-02")
    for row in month.rows["calendar"]:
        month.price(contract, f"{row['trading_day']}T14:05", 10000)
        month.quote("{SPELT}", contract, f"{row['trading_day']}T09:00", f"{row['trading_day']}T18:00", 9990, 10010, 100)
    # 2 May is beside a holiday and quiet, and so is the 8th, but it has orders. The exchange gives the 13th as off.
    month.event("2025-05-08T12:00", "stranger", contract, 1, "cancel")
    month.add("days_off", day="2025-05-13")
    month.add("days_off", day="2025-05-16")
    month.price(contract, "2025-05-16T14:05", 10000)
    built = rerun(tmp_path, "2025-05", month)
    [(message,)] = built.rows("select message from doubts where doubt = 'section_differs'")
    assert message.startswith("Section {spelt} is also spelt {SPELT}, ")
    sql = "select kind, details ->> 'day' from int_doubts where doubt = 'day_not_in_calendar' order by 2"
    assert built.rows(sql) == [
        ("omitted_day_has_orders", "2025-05-08"),
        ("omitted_weekday", "2025-05-14"),
        ("omitted_day_has_price", "2025-05-16"),
    ]


def test_a_day_lacks_a_report_unless_other_rows_show_that_it_needs_none(tmp_path):
    days = [f"2025-04-0{day}" for day in (1, 2, 3, 4, 7)]
    month = Month(BEFORE, *days)
    month.agreement("A", "rgbi_futures")
    contract = month.future("RGBI", "2025-06-02")
    month.add("contracts", contract="X", asset="X", kind="call", expiry="2025-06-18", tick=1, strike=1)
    for day in [BEFORE, *days]:
        month.price(contract, f"{day}T14:05", 10000)
    delivered = ["orders trades", "", "orders", "orders", ""]  # the last day's log is the firm's own
    for day, reports in zip(days, delivered, strict=True):
        month.event(f"{day}T12:00", "A", "X", 1, "add", "buy", 1, 1)
        for report in reports.split():
            month.add("deliveries", trading_day=day, report=report, holds=f"futures_{report}")
        if day != days[1]:
            month.quote("A", contract, f"{day}T09:00", f"{day}T18:00", 9990, 10010, 100)
    month.deal(f"{days[4]}T12:00", contract, "A", price=9990)
    month.deal(f"{days[3]}T12:00", contract, "A", price=9990)
    month.rows["trades"].pop()
    built = rerun(tmp_path, "2025-04", month)
    sql = "select kind, day(trading_day) from int_doubts where doubt = 'report_not_delivered' order by 2, 1"
    assert built.rows(sql) == [("orders_not_delivered", 2), ("trades_not_delivered", 2), ("trades_not_delivered", 4)]


def test_a_day_on_which_nothing_is_held_needs_no_swap_rate(tmp_path):
    month = Month(BEFORE, *DAYS[:2])
    month.add("positions", month="2025-04", section="P", contract="SBERF", qty=0)
    month.add("dividends", asset="SBER", record_date=BEFORE, amount=0)
    month.price("SBERF", f"{DAYS[0]}T18:55", 300, "evening")
    month.price("SBERF", f"{DAYS[1]}T14:05", 300)
    month.price("SBERF", f"{DAYS[1]}T18:55", 301, "evening", swap_rate="0.12")
    month.trade(f"{DAYS[1]}T16:00", "SBERF", "P", None, qty=10, price=300)
    built = rerun(tmp_path, "2025-04", month)
    assert built.rows("select sum(amount), bool_or(is_in_doubt) from variation_margin") == [(880, False)]
    assert built.rows("select day(trading_day) from perpetual_funding") == [(2,)]
    assert built.rows("from data_warnings") == []
