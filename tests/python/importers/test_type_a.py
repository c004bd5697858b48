import bz2
import gzip
from datetime import datetime
from decimal import Decimal

import pytest

from support.importing import TYPE_A_HEADER

LOG = f"""{TYPE_A_HEADER}
SiZ4,F,B,20241203100000001,1892947028292403201,1,100500.00000,5,,
SiZ4,F,B,20241203100000001250,1892947028292403201,2,100500.00000,2,77,100499.00000
SR250CL4,C,S,20241203100001000,12,0,1.25000,3,,
"""


@pytest.mark.parametrize(
    "saved",
    [
        LOG.encode(),
        gzip.compress(LOG.encode()),
        bz2.compress(LOG.encode()),
        ("Заявки\r\n\r\n" + LOG.replace(",", ";").replace(".", ",").replace("\n", "\r\n")).encode("cp1251"),
        LOG.replace(",", "\t").encode("utf-16"),
    ],
    ids=["plain", "gzip", "bzip2", "russian", "utf-16"],
)
def test_each_saved_form_gives_the_same_events(folder, saved):
    folder.imports(folder.file("log", saved), "--section", "S")

    assert folder.rows("order_log", "ts", "contract", "order_id", "side", "action", "price", "qty") == [
        (datetime(2024, 12, 3, 10, 0, 0, 1000), "SiZ4", 1892947028292403201, "buy", "add", 100500, 5),
        (datetime(2024, 12, 3, 10, 0, 0, 1250), "SiZ4", 1892947028292403201, "buy", "fill", 100500, 2),
        (datetime(2024, 12, 3, 10, 0, 1), "SR250CL4", 12, "sell", "cancel", Decimal("1.25"), 3),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LOG.replace("1892947028292403201", "1.89295E+18"), "row 2: id '1.89295E+18' has lost its last digits"),
        (LOG.replace("20241203100001000", "2.02412E+16"), "row 4: moment"),
        (LOG.replace(",12,0,", ",12,5,"), "row 4: action '5'"),
        (LOG.replace(",77,", ",,"), "row 3: id_deal is missing on a fill"),
        (LOG.replace(",3,,", ",0,,"), "row 4: volume '0' is not above zero"),
        (LOG.replace("VOLUME", "SIZE"), "column volume not found"),
        (LOG.replace("SR250CL4", "SR250\N{CYRILLIC CAPITAL LETTER ES}L4"), "row 4: contract"),
        (LOG[:-3], "cut short"),
        ("#SYMBOL,SYSTEM,MOMENT,ID_DEAL,PRICE_DEAL,VOLUME,OPEN_POS,DIRECTION\n", "list of deals"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_a_bad_file_is_refused_with_its_cause(folder, text, cause):
    assert cause in folder.refuses(folder.file("log.csv", text), "--section", "S")
