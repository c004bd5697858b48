"""The Russian pages and workbooks of a month that has everything to say."""

import json
import re
from datetime import datetime
from decimal import Decimal

import openpyxl
import pytest

from mmpay import wording
from mmpay.database import literal
from mmpay.language import ngettext, speaking
from mmpay.project import shipped_rows
from mmpay.reports.findings import message
from support.altered import reports_after, text_of
from support.english import all_text_of, english_in
from support.results import query

AGREEMENTS = ["early-D", "options-C", "rgbi-C"]
# Each is also a message of the catalogue, or would be taken for markup.
MAKER, CLIENT, REASON = "Voided", "<u>{n} & %(n)s</u>", "=Missed {0}"
KINDS = shipped_rows("doubt_kinds")
VALUES = {
    **dict.fromkeys(("day", "other_day", "before", "after"), "2024-12-03"),
    **dict.fromkeys(("qty", "seconds", "fee", "step", "opening", "closing", "earlier", "theirs", "ours"), 1500),
    **{"value": 12345.5, "witness": 120.0, "order": "1892945", "source": shipped_rows("programmes")[0]["title"]},
    "message": "the file is of an unknown type and was not read",
}


def finding(kind):
    details = {name: VALUES.get(name, "7") for name in re.findall(r"\{(\w+)\}", kind["message"])}
    return {"kind": kind["kind"], "details": json.dumps(details), "message": kind["message"].format(**details)}


def inserted(table, **row):
    cells = ", ".join(f"{literal(value)} as {name}" for name, value in row.items())
    return f"insert into {table} by name select '2024-12' as month, 'early-D' as agreement, {cells}"


def every_finding():
    seen = {"source_file": "order_log", "source_row": 7, "first_at": "2024-12-03 10:00", "last_at": "2024-12-04 11:30"}
    for number, kind in enumerate(KINDS):
        row = finding(kind) | {"occurrences": 22}
        if kind["level"] == "doubt":
            verdict = {"is_accepted": True, "reason": REASON} if number % 7 == 0 else {"is_accepted": False}
            money = {"amount": 1234.5 * (number % 2), "amount_left": 10 * (number % 3)}
            yield inserted("doubts", doubt=kind["name"], remedy=kind["remedy"], **row, **seen, **verdict, **money)
        if kind["is_warning"] == "true":
            yield inserted("data_warnings", warning=kind["name"], level="warning", trading_day="2024-12-03", **row)


@pytest.fixture(scope="module")
def troubled(sample_run, once):
    def build(folder):
        reports_after(
            sample_run,
            folder,
            AGREEMENTS,
            *every_finding(),
            f"update payouts set maker = '{MAKER}', client = '{CLIENT}', is_in_doubt = true",
            "update payouts set is_provisional = true where agreement = 'options-C'",
            "update rankings set is_provisional = true, is_single_entrant = true, is_in_doubt = true",
            "update rankings set place_basis = 'published', gap_to_next_place = null where quanta = '2'",
            "update daily_indicators set is_in_doubt = trading_day = '2024-12-03'",
            "update variation_margin set is_in_doubt = true",
            "update readings_relied_on set is_other_choice = true where reading = 'rgbi-pool'",
            "update periods set is_month_to_date = true, days_remaining = 2, are_positions_carried = true",
            "update allowances set is_month_to_date = true",
            "update allowances set misses = allowed, misses_left = 0 where agreement = 'rgbi-C'",
            language="ru",
        )

    return once("troubled", build)


def test_no_page_or_workbook_has_english(troubled):
    pools = [f"«{pool}»" for (pool,) in query(troubled, "select distinct pool from payout_pools")]
    files = [*troubled.rglob("*.html"), *troubled.rglob("*.xlsx")]
    assert len(files) == 7
    for file in files:
        text = all_text_of(file)
        if file.suffix == ".xlsx":  # a cell of its own is what a page marks as code
            codes = "|".join([*(row["reading"] for row in shipped_rows("readings")), "all"])
            text = re.sub(f"(?m)(^|: )({codes})$", "", text)
        assert english_in(text, [*AGREEMENTS, MAKER, CLIENT, REASON, *pools]) == set(), file.name


def test_the_search_for_english_finds_that_of_an_english_page(published):
    assert {"Payout", "left", "RUB", "Dec"} <= english_in(all_text_of(published / "statements/rgbi-C.html"))


def test_a_statement_speaks_in_the_exchanges_terms_with_russian_figures_and_dates(troubled):
    statement = text_of(troubled / "statements/early-D.html")
    for words in (
        "Декабрь 2024, на дату 21 Торговый день, по 30 дек.",
        "Остается учесть 2 Торговых дня",
        "Услуги считаются не оказанными: GAZR, LKOH, SBRF, q=0. "
        "По GAZR (k=1, q=0) обязательства не исполнены 7 раз, допустимо 5",
        "22 раза с 03.12.2024 10:00:00 по 04.12.2024 11:30:00",
        "от этого зависят 1 234,50 руб.",
    ):
        assert words in statement
    assert "max(0; 1 × (200 000 − 100 000) + 100 000)" in text_of(troubled / "statements/rgbi-C.html")
    for page in troubled.rglob("*.html"):
        assert not re.search(
            r"\d\.\d\d\b(?!\.)|\d,\d{3}\.", re.sub(r"\d\d\.\d\d\.|-\d+\.\d\d|mmpay \S+", "", text_of(page))
        )


@pytest.mark.parametrize(
    ("kind", "details", "sentence"),
    [
        (
            "margin_differs",
            '{"day": "2024-12-03", "theirs": -1234.50, "ours": 1000000.00}',
            "Вариационная маржа за 03.12.2024 по данным Биржи равна −1 234,50 руб., "
            "а по нашему расчету 1 000 000,00 руб.",
        ),
        ("negative_fee", '{"trade": 1892945, "fee": -0.5}', "Сбор отрицателен. В сделке 1892945 он равен −0,5."),
        (
            "trade_off_price",
            '{"subject": "{value} 1.5", "value": 26000.0, "witness": 1e-06}',
            "Цена сделки {value} 1.5 равна 26 000, а Расчетная цена дня равна 0,000001.",
        ),
        ("a_teams_own", "{}", "As stored."),
        ("negative_fee", '{"other": 1}', "As stored."),
    ],
)
def test_a_finding_is_built_from_its_kind_and_values(kind, details, sentence):
    with speaking("ru"):
        assert message({"kind": kind, "details": details, "message": "As stored."}).replace("\xa0", " ") == sentence


def test_plurals_and_money_follow_the_language_only_while_it_is_spoken():
    with speaking("ru"):
        days = [ngettext("{n} Trading Day", "{n} Trading Days", count) for count in (1, 2, 5, 11, 21, 1022)]
        assert wording.money(Decimal("-1234.565")) == "−1\xa0234,57"
    assert [words.split()[-1] for words in days] == ["день", "дня", "дней", "дней", "день", "дня"]
    assert wording.money(Decimal("1234.56")) == "1,234.56"


def test_a_workbook_has_the_english_ones_numbers_and_dates_cell_for_cell(troubled, published):
    def figures(folder, sheet):
        rows = list(openpyxl.load_workbook(folder / "statements/rgbi-C.xlsx")[sheet].values)[1:]
        return [[cell for cell in row if not isinstance(cell, str)] for row in rows]

    for russian, english in (("Дни", "Days"), ("Неисполнения", "Misses"), ("Формулы", "Formulas")):
        assert figures(troubled, russian) == figures(published, english) != []
    first_day = openpyxl.load_workbook(troubled / "statements/rgbi-C.xlsx")["Дни"]["A2"]
    assert (first_day.value, first_day.number_format) == (datetime(2024, 12, 2), r"dd\.mm\.yyyy")


def test_users_names_stay_as_typed(troubled, visit):
    page = visit(troubled / "statements/early-D.html").page
    assert page.inner_text("h1") == MAKER
    assert f"клиент {CLIENT}" in page.inner_text("header")
    assert f"Принято: {REASON}" in page.inner_text("#accepted")
    book = openpyxl.load_workbook(troubled / "statements/early-D.xlsx")
    summary = dict(book["Итоги"].values)
    assert (summary["Маркет-мейкер"], summary["Клиент"]) == (MAKER, CLIENT)
    assert {(cell.value, cell.data_type) for cell in book["Расхождения"]["K"][1:] if cell.value} == {(REASON, "s")}


@pytest.mark.parametrize("name", ["overview", "statements/options-C", "statements/rgbi-C"])
def test_the_longer_words_fit_a_phone_and_a4(troubled, visit, name):
    page = visit(troubled / f"{name}.html", width=375).page
    assert page.get_attribute("html", "lang") == "ru"
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    page.set_viewport_size({"width": 703, "height": 900})  # A4 less its margins
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") == 703
