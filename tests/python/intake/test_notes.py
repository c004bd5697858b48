"""A warning about a file keeps what a page needs to say it in another language."""

import json

import pyarrow as pa
import pytest

from mmpay.intake.parquet import with_warnings
from mmpay.language import speaking
from mmpay.language.notes import counted_note, note, retold
from support.english import english_in
from support.staged_folder import CONTRACTS_HEADER, ORDER_LOG_HEADER, parquet_bytes

DIVIDEND = {"asset": ["SBER"], "record_date": ["2024-12-11"], "amount": ["20"]}


def in_russian(folder, files):
    folder.stage(files)
    with speaking("ru"):
        return [retold(row["parts"]) for row in folder.table("intake_warnings.parquet").to_pylist()]


def test_each_warning_of_intake_is_retold_whole(folder):
    told = in_russian(
        folder,
        {
            "contracts.csv": CONTRACTS_HEADER + "".join(f"C{n},A,{{0}},2024-12-19,1,\n" for n in range(5)),
            "dividend.csv": "x\n",
            "prizes.csv": "x\n",
            "order_log/1.csv": f"{ORDER_LOG_HEADER}2024-12-02 10:00:00,1,A,C,1,buy,add,1.1234567,5",
            "order_log/2.csv": f"{ORDER_LOG_HEADER}2024-12-02 10:00:00,1,A,C,1,buy,add,1.1234567,5",
            "order_log/_old/3.csv": "",
            "order_log/4.doc": "",
            "settlement_prices.csv": "ts,contract,clearing,price,swap_rates\n2024-12-02 14:05,,intraday,1,\n",
        },
    )
    assert len(told) == 13
    assert any(text.startswith("строка 2: kind '{0}' не равно future") for text in told)
    assert any(text.startswith("еще в 2 строках kind не равно") for text in told)
    names = {"kind", "future", "call", "put", "perpetual", "price", "contract", "dividends", "rules"}
    assert english_in(" ".join(told)) == names | {"Parquet", "import"}


def test_a_stored_warning_is_retold_with_its_values(folder):
    message = (
        "The fees of {trades} on {day} are user_deal's estimates, not the fees charged, so Formula 1 may be off. "
        "Import adjusted_fee or f04 to replace them."
    )
    warning = note(message, trades=counted_note("{n} trade", "{n} trades", 22), day="2024-12-03")
    stored = with_warnings(pa.schema([]), [warning]).metadata
    [told] = in_russian(folder, {"dividends.parquet": parquet_bytes(DIVIDEND, stored)})
    assert told.startswith("Сборы за 03.12.2024 (22 сделки) — это оценки из user_deal")


@pytest.mark.parametrize("parts", [None, "{", "[]", json.dumps({"message": "{a.__class__}", "values": {"a": "b"}})])
def test_another_writers_warning_is_left_in_english(folder, parts):
    stored = {"mmpay.warning": "Odd."} | ({"mmpay.warning.parts": parts} if parts else {})
    assert in_russian(folder, {"dividends.parquet": parquet_bytes(DIVIDEND, stored)}) == [None]
    assert folder.table("intake_warnings.parquet")["message"][0].as_py().startswith("Odd. This note was stored")
