"""One generated firm lives through every ordinary event, under each timetable, and nothing is said."""

import itertools
from datetime import date, timedelta
from decimal import Decimal

import pytest

from mmpay.checked import what_was_checked
from support.month import SECOND, Month, ns
from support.rerun import rerun

# The last Trading Day of May, the weekdays off, the day of the crash, and the exchange's own day off.
YEARS = {2025: ("2025-05-30", (12, 13), 17, 24), 2026: ("2026-05-29", (12,), 16, 23)}


class Firm:
    def __init__(self, year):
        before, off, self.crash_day, closed = YEARS[year]
        self.year, self.is_unified = year, year > 2025
        june = (date(year, 6, day) for day in range(1, 31) if day not in (*off, closed))
        self.days = [str(day) for day in june if day.weekday() < 5]
        self.before = dict(zip(self.days, [before, *self.days], strict=False))
        self.month = Month(before, *self.days)
        self.month.add("days_off", day=f"{year}-06-{closed}")

    def level(self, day):
        """The market halves in one day."""
        return Decimal("0.5") if day >= f"{self.year}-06-{self.crash_day}" else 1

    def settle(self, contract, price, **evening):
        for n, day in enumerate([self.before[self.days[0]], *self.days]):
            is_late = n == 4
            if not self.is_unified:
                self.month.price(contract, f"{day}T{'16:05' if is_late else '14:05'}", price * self.level(day))
            stamp = ns(f"{day}T{'23:55' if self.is_unified else '19:40' if is_late else '18:55'}")
            if self.is_unified and n == 5 and not evening:  # a Friday's clearing ends after midnight
                stamp += 1500 * SECOND
            self.month.price(contract, stamp, price * self.level(day), "evening", **evening)

    def deal(self, ts, contract, section, price):
        """The trades' clock has whole seconds, and is a little behind."""
        _, trade = self.month.deal(f"{ts}:00.9", contract, section, price=price, fee=10)
        trade["ts"] = ns(ts) - SECOND

    def future(self, asset, expiry):
        contract = f"{asset}-{int(expiry[:2])}.{self.year % 100}"
        self.month.add(
            "contracts", contract=contract, asset=asset, kind="future", expiry=f"{self.year}-{expiry}", tick=1
        )
        self.settle(contract, 10000)
        return contract

    def bonds(self):
        """A day off, a holiday and a weekend session, a widened limit, and a far order."""
        month, contract = self.month, self.future("RGBI", "09-01")
        month.agreement("bonds", "rgbi_futures")
        for day in (day for n, day in enumerate(self.days) if n != 2):
            price = 10000 * self.level(day)
            month.quote("bonds", contract, f"{day}T08:55", f"{day}T18:50", price - 5, price + 5, 100)
            month.quote("bonds", contract, f"{day}T09:00", f"{day}T18:00", 1, 99999, 1)
            self.deal(f"{day}T11:00", contract, "bonds", price)
        for day in (f"{self.year}-06-12", f"{self.year}-06-07"):
            month.quote("bonds", contract, f"{day}T10:00", f"{day}T12:00", 9995, 10005, 100)
            self.deal(f"{day}T11:00", contract, "bonds", 10000)
        month.add("published_limits", ts=f"{self.days[1]}T10:00", section="bonds", contract=contract, spread_limit=70)

    def currency(self):
        """An expiry, an evening off, and orders that are cancelled and come back between two sessions."""
        month, contracts = self.month, [self.future("UCHF", "06-19"), self.future("UCHF", "09-18")]
        month.agreement("currency", "currency_futures", 3)
        for (n, day), contract in itertools.product(enumerate(self.days), contracts):
            evening, price = day if self.is_unified else self.before[day], 10000 * self.level(day)
            last = f"{self.year}-06-19" if contract == contracts[0] else "9999"
            if day <= last:
                between = ns(f"{day}T23:59") + 1200 * SECOND if self.is_unified else ns(f"{day}T19:02")
                month.quote("currency", contract, f"{day}T09:59", between, price - 2, price + 2, 1000)
            if evening < last and n != 6 and not self.is_unified:
                month.quote("currency", contract, f"{evening}T19:03", f"{evening}T23:50", price - 2, price + 2, 1000)
            elif evening < last and self.is_unified:
                month.quote("currency", contract, between + SECOND, between + 2 * SECOND, price - 9, price + 9, 1)
        if self.is_unified:  # that evening it leaves as the main session ends
            for row in month.rows["order_log"]:
                if row["section"] == "currency" and row["ts"] == ns(f"{self.days[6]}T23:59") + 1200 * SECOND:
                    row["ts"] = f"{self.days[6]}T18:50"
            month.event(f"{self.days[6]}T20:00", "stranger", contracts[1], 1, "add", "buy", 1, 1)

    def options(self):
        """The weekly series after the monthly one is skipped."""
        month = self.month
        month.agreement("options", "premium_options", 11)
        month.add("places", month=f"{self.year}-06", agreement="options", k=11, quanta="2", place=1)
        first = date(self.year, 6, 1) + timedelta((2 - date(self.year, 6, 1).weekday()) % 7)
        expiries = [first + timedelta(7 * week) for week in (0, 1, 4, 5, 7)]
        for expiry in expiries:
            listed = itertools.product(("call", "put"), range(35, 120, 5))
            codes = {(kind, strike): f"MAGNP{expiry:%d%m%y}{kind[0].upper()}E{strike}" for kind, strike in listed}
            for (kind, strike), code in codes.items():
                month.add(
                    "contracts", contract=code, asset="MAGN", kind=kind, expiry=expiry, tick="0.01", strike=strike
                )
            for day in (day for day in self.days if day <= str(expiry)):
                price = 100 * self.level(day)
                for hour in range(9, 24, 2):
                    month.series("MAGN", expiry, f"{day}T{hour:02}:00", price, 5, price)
                for (_, strike), code in codes.items():
                    if abs(strike - price) <= 15:
                        month.add("option_greeks", ts=f"{day}T09:00", contract=code, iv=0.3)
                        month.quote("options", code, f"{day}T09:59", f"{day}T18:49", 5, "5.01", 2000)

    def perpetuals(self):
        """One is held through the crash and a dividend. The other was closed in May."""
        month = self.month
        self.settle("SBERF", 300, swap_rate="0.1")
        month.add("dividends", asset="SBER", record_date=self.days[5], amount=30)
        month.add("funding_parameters", valid_from="2025-01-01", contract="SBERF", k1_pct="0.05", k2_pct="0.15")
        month.add("positions", month=f"{self.year}-05", section="bonds", contract="GAZPF", qty=7)
        month.trade(f"{self.year}-05-20T12:00", "GAZPF", None, "bonds", qty=7, price=130)
        self.deal(f"{self.days[1]}T12:00", "SBERF", "bonds", 300)


@pytest.fixture(scope="module", params=YEARS)
def built(request, tmp_path_factory):
    firm = Firm(request.param)
    for part in (firm.bonds, firm.currency, firm.options, firm.perpetuals):
        part()
    return rerun(tmp_path_factory.mktemp("ordinary"), f"{request.param}-06", firm.month)


def test_there_is_no_doubt_and_no_warning(built):
    assert built.rows("select doubt, agreement, message from doubts") == []
    assert built.rows("select warning, agreement, message from data_warnings where level != 'note'") == []


def test_it_is_paid_and_its_days_off_are_misses(built):
    assert built.rows("select bool_and(amount > 0) from payouts where formula = 2") == [(True,)]
    sql = "select agreement, count(distinct trading_day) from daily_indicators where is_miss group by 1 order by 1"
    assert built.rows(sql) == [("bonds", 1), ("currency", 1)]


def test_no_doubt_counts_what_was_compared_and_names_what_was_not(built):
    names = ["input", "witness", "compared", "not_compared"]
    rows = built.rows(f"select {', '.join(names)} from inputs_checked where agreement = 'bonds'")
    [(days,)] = built.rows("select days_judged from periods")
    compared, unseen = what_was_checked([dict(zip(names, row, strict=True)) for row in rows])
    # A fill on each day but the one off, and in the two sessions.
    assert compared.startswith(f"No doubt: all {days + 1} fills match their trades. Also compared: ")
    assert compared.endswith("; 1 contract with its code; 1 published limit with ours.")
    assert unseen.startswith("No witness this month: 1 day with no fill, on which a hole in the order log would not")
    assert f"the terms of 1 agreement; {days - 1} fees" in unseen
    assert built.rows("select input, witness from inputs_checked where input_columns is null") == []
