"""Writes docs/readings.md from the seeds. `make docs` runs it, and a test fails when the page is out of date."""

import csv
from collections import defaultdict

from mmpay.project import PROJECT_DIR

PAGE = PROJECT_DIR / "docs" / "readings.md"

_OPENING = """# Register of readings

The exchange's documents are the authority for every number. Where one is silent, garbled or ambiguous, mmpay makes the
choice below. The models cite these names, and each statement lists the readings that it relies on. `make docs` writes
this page from `seeds/readings.csv`.

Those in bold can be switched. [What if](what-if.md) prices each, and shows how to adopt the other choice.
"""
_COLUMNS = "| Reading | Clause | Choice | Other plausible choice | Who gains by our choice |\n|---|---|---|---|---|"
_HEADINGS = {
    "all": "Every programme",
    "futures": "Futures programmes",
    "options": "Premium options",
    "perpetuals": "Perpetual futures",
}


def _seed(name: str) -> list[dict[str, str]]:
    with (PROJECT_DIR / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def page() -> str:
    switches = {row["reading"] for row in _seed("reading_switches")}
    tables, heading = defaultdict(list), ""
    for row in _seed("readings"):
        heading = _HEADINGS.get(row["applies_to"], heading)  # a narrower reading stands with those before it
        name = f"**`{row['reading']}`**" if row["reading"] in switches else f"`{row['reading']}`"
        cells = [name, row["clause"], row["choice"], row["other_choice"], row["who_gains"]]
        tables[heading].append(f"| {' | '.join(cells)} |\n")
    return _OPENING + "".join(f"\n## {title}\n\n{_COLUMNS}\n{''.join(rows)}" for title, rows in tables.items())


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
