"""The short path and the forgiving one give the same rows and findings, whatever a file holds."""

import random

import polars as pl
import pytest

from mmpay.errors import InputError
from mmpay.intake import strict, text, values
from mmpay.intake.findings import Findings
from mmpay.intake.layouts import TRADES
from mmpay.intake.tables import read_table

BIG = 1_892_947_028_292_403_201
ODD_CELLS = (
    *("", " ", "x", "NULL", "#N/A", "007", "-0", "+5", " 5", "5.0", "1,234", "1.234", "1.234,5", "1 000", "1.5E+18"),
    *(
        str(2**63),
        str(-(2**63)),
        "1892947028292400000",
        "0.1234567",
        "Ж",
        '"7"',
        '""',
        '"a;b"',
        'a"b',
        '"open',
        "\ufeff1",
    ),
    *("2024-06-31 10:00:00", "2024-12-02 24:00:00", "2024/12/02 10:00:00.5", "2024-12-02T10:00:00", "2024-12-02 10:00"),
    *("2024-12-02 10:00:00+00", "02/12/2024 10:00:00", "13/12/2024 10:00:00", "2024-12-02 10:00:00.1234567891"),
)


def random_file(rng):
    delimiter, is_rounded, is_quoted = rng.choice(",;\t|"), rng.random() < 0.1, rng.random() < 0.2
    price = rng.choice(["{}", "{}.125", "{}.50000", "{},5"]) if delimiter != "," else "{}.125"
    names = rng.sample([*TRADES.names, "note"], len(TRADES.names) + 1)
    lines = [names]
    for number in range(30):
        row = dict.fromkeys(("trade_id", "buy_order_id", "sell_order_id"), BIG // 10**4 * 10**4 if is_rounded else BIG)
        row |= {"ts": f"2024-12-02 10:00:{number:02}.25", "contract": rng.choice(["SiZ4", " SRZ4"]), "qty": number}
        row |= {"price": price.format(rng.randrange(3)), "buy_section": "0012345", "buy_fee": "1.50", "addressed": 0}
        lines.append([f'"{row.get(name, "")}"' if is_quoted else str(row.get(name, "")) for name in names])
    for cells in rng.sample(lines[1:], rng.randrange(4)):
        if rng.random() < 0.8:
            cells[rng.randrange(len(cells))] = rng.choice(ODD_CELLS)
        else:
            cells[:] = rng.choice([[], [""] * len(cells), names, cells[:-1], [*cells, ""], [*cells, "9"]])
    end = rng.choice(["\n", "\r\n"])
    return end.join(map(delimiter.join, lines)) + rng.choice([end, end, ""])


def outcome(path):
    findings = Findings("trades.csv")
    try:
        rows = pl.concat(read_table(path, TRADES, findings))
    except InputError as error:
        return error.problems, findings.problems
    return rows.schema, rows.to_arrow().to_pylist(), findings.problems, findings.warnings


@pytest.mark.parametrize("seed", range(40))
def test_both_paths_agree_on_a_random_file(tmp_path, monkeypatch, seed):
    path = tmp_path / "trades.csv"
    path.write_bytes(random_file(random.Random(seed)).encode())
    monkeypatch.setattr(text, "BATCH_CHARACTERS", 2000)
    monkeypatch.setattr(text.limits, "LINE_LENGTH", 1000)  # the header's batch is as long as this
    forgiven = outcome(path)

    monkeypatch.setattr(text, "SHORT_PATH_FROM", 1)
    monkeypatch.setattr(values, "BY_SPELLING_FROM", 1)

    assert outcome(path) == forgiven


@pytest.mark.parametrize(
    ("lines", "is_clean"),
    [
        ('1;2024/12/02 10:00:00.5;a\n"2";;"b;c"\n', True),
        ("1;2024-06-31 10:00:00;a\n", False),
        (f"{2**63};;a\n", False),
        ("01;;a\n", False),
        (";;\n", False),
        ("1;\n", False),
        ("1;;a", False),
    ],
)
def test_only_clean_lines_take_the_short_path(lines, is_clean):
    columns = {name: TRADES.column(name) for name in ("qty", "ts")}

    rows = strict.Strict(["qty", "ts", "note"], ";", {"ts": 1, "qty": 0}, columns).read(lines)

    assert (None if rows is None else rows["qty"].to_list()) == ([1, 2] if is_clean else None)
