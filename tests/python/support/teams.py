"""What a team does with the project: copies it, adds its own models, and runs it every month."""

import shutil

from mmpay.project import PROJECT_DIR
from support.month import Month

RGBI = "RGBI-2025-03-03"
# Each month has one Trading Day, its last weekday, so it is complete. The first date is the Trading Day before.
MONTHS = {"2024-12": ("2024-11-29", "2024-12-31"), "2025-01": ("2024-12-31", "2025-01-31")}
DESK_TOTALS = "select month, maker, sum(amount) as roubles from {{ ref('payouts') }} group by all"


def copy_project(folder, files):
    for name in ("macros", "models", "seeds", "tests/data"):
        shutil.copytree(PROJECT_DIR / name, folder / name)
    shutil.copy(PROJECT_DIR / "dbt_project.yml", folder)
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def desk_month(name, fee=100, bought=0):
    """Formula 1 is half the fee and Formula 2 is 125,000. SBERF rises by 2, which is 200 a contract.

    December opens 10 long and buys `bought` at the close. January is given no positions.
    """
    before, day = MONTHS[name]
    month = Month(before, day)
    month.add("accepted_doubts", month=name, doubt="calendar_gap", reason="A month of one day")
    month.agreement("A", "rgbi_futures")
    month.future("RGBI", "2025-03-03")
    month.quote("A", RGBI, f"{day}T09:00", f"{day}T18:49", 9990, 10010, 100)
    month.deal(f"{day}T12:00", RGBI, "A", price=10000, fee=fee)
    month.add("dividends", asset="SBER", record_date="2024-07-11", amount=1)
    for date, price in ((before, 200), (day, 202)):
        month.price(RGBI, f"{date}T14:05", 10000)
        month.price("SBERF", f"{date}T14:05", price)
        month.price("SBERF", f"{date}T18:55", price, "evening", swap_rate=0)
    if name == "2024-12":
        month.add("positions", month=name, section="P", contract="SBERF", qty=10)
    if bought:
        month.trade(f"{day}T18:00", "SBERF", "P", None, bought, 202)
    return month
