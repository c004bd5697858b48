"""`release_0_1` is a data folder as release 0.1.0 imported it, from made-up gateway dumps and ISS answers.

Its Trading Day is 2024-12-02. The section quotes RGBI all day, buys one contract as the active side, and exits from
300 SBERF, which that release stored as a sale. Its options on SBER have the asset SBRF.
"""

import shutil
from decimal import Decimal
from pathlib import Path

from support.reports import ACTIVE, SECTION, TRANSFER, deal, event, position, result, technical
from support.rerun import rerun


def test_it_takes_further_imports_and_runs(folder):
    shutil.copytree(Path(__file__).with_name("release_0_1"), folder.data)
    folder.own(
        "agreements.csv", "agreement,maker,programme,section,valid_to", f"rgbi,F,rgbi_futures,{SECTION},2024-12-02"
    )
    bought = deal(10, ISIN="RGBI-3.25", PRICE=10000, VOL=1, NO_BUY=103, NO_SELL=99, SIGNS_BUY=ACTIVE)
    folder.report("in/f04.csv", bought, technical(12, "2024/12/03", "11:00:00", "SBERF", 0, 100, TRANSFER))
    folder.report("in/fordlog.csv", event(1, "2024-12-03 10:00:00.000", ISIN="RGBI-3.25"))
    folder.report("in/fpos.csv", position("2024/12/02", 300, 0, POS_EXEC=300), position("2024/12/03", 0, 100))
    folder.report("in/f07.csv", result("2024/12/03", settle=262))
    folder.table("in/settl.csv", [{"date_clr": "2024/12/03", "isin": "SBERF", "settl_price": 262, "swap_rate": 0.2}])
    listed = {"SECID": "SR260CL4A", "ASSETCODE": "SBRF", "LASTTRADEDATE": "2024-12-04", "MINSTEP": 0.01, "STRIKE": 260}
    folder.answer(
        "in/list.json", securities=[listed | {"OPTIONTYPE": "C", "UNDERLYINGTYPE": "S", "UNDERLYINGASSET": "SBER"}]
    )

    folder.imports(folder.root / "in", "--as-of", "2024-11-29 12:00", coverage=True)
    built = rerun(folder.root, "2024-12", folder.data)

    assert ("SR260CL4A", "SBER") in folder.rows("contracts", "contract", "asset")
    assert built.rows("select amount from payouts order by formula") == [
        (Decimal("1.75"),),  # 0.25 x the report's fee of 3.50 x (1 + 1)
        (125_000,),  # (50,000 + 200,000) / 2
    ]
    assert built.rows("select sum(amount) from variation_margin group by trading_day order by trading_day") == [
        (-6000,),  # 300 x -0.2 x 100, and then the exit
        (18000,),  # the 100 transferred, from 260: 100 x (2 - 0.2) x 100
    ]
