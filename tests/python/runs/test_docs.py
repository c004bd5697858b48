"""The documentation's queries run, and its tables agree with the project."""

import csv
import re

import duckdb

from mmpay.project import PROJECT_DIR

DOCS = PROJECT_DIR / "docs"


def test_the_bi_queries_return_rows(sample_run, monkeypatch):
    monkeypatch.chdir(sample_run.out.parent)
    queries = re.findall(r"```sql\n(.*?)```", (DOCS / "bi.md").read_text("utf-8"), re.DOTALL)
    assert len(queries) >= 4
    with duckdb.connect(sample_run.out / "mmpay.duckdb", read_only=True) as connection:
        for sql in queries:
            assert connection.execute(sql).fetchall(), sql


def test_the_register_holds_every_reading_and_the_models_cite_no_other():
    with (PROJECT_DIR / "seeds" / "readings.csv").open(encoding="utf-8") as file:
        readings = list(csv.DictReader(file))
    register = (DOCS / "readings.md").read_text("utf-8")
    for row in readings:
        assert f"| `{row['reading']}` | {' | '.join(list(row.values())[2:])} |" in register
    sql = " ".join(file.read_text("utf-8").replace("\n--", "") for file in PROJECT_DIR.glob("models/**/*.sql"))
    cited = {name for names in re.findall(r"readings?: ([a-z, -]+)", sql) for name in names.split(", ")}
    assert cited <= {row["reading"] for row in readings}
    assert len(cited) > 20


def test_every_mart_and_warning_is_in_the_list_of_tables():
    page = (DOCS / "tables.md").read_text("utf-8")
    sql = "".join(file.read_text("utf-8") for file in PROJECT_DIR.glob("models/intermediate/warnings/*.sql"))
    warnings = re.findall(r"select(?: distinct)?\n    '(\w+)'(?: as warning)?,", sql)
    assert len(warnings) > 10
    for name in [*(file.stem for file in PROJECT_DIR.glob("models/marts/*/*.sql")), *warnings]:
        assert f"`{name}`" in page
