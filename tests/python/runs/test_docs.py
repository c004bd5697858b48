"""The documentation's queries run, and its tables agree with the project."""

import csv
import re

import duckdb

import readings_page
from mmpay.project import PROJECT_DIR
from support.cli import succeed
from support.manual import assert_shows, examples

DOCS = PROJECT_DIR / "docs"


def test_the_bi_queries_return_rows(sample_run, monkeypatch):
    monkeypatch.chdir(sample_run.out.parent)
    queries = re.findall(r"```sql\n(.*?)```", (DOCS / "bi.md").read_text("utf-8"), re.DOTALL)
    assert len(queries) >= 4
    with duckdb.connect(sample_run.out / "mmpay.duckdb", read_only=True) as connection:
        for sql in queries:
            assert connection.execute(sql).fetchall(), sql


def test_the_first_example_of_explain_is_what_it_prints(sample_run):
    """explain/test_moment.py runs the second."""
    command, _ = re.findall(r"```sh\nmmpay (.*?)\n```", (DOCS / "explain.md").read_text("utf-8"))
    printed = succeed(*command.replace("results", str(sample_run.out)).split()).stdout
    assert_shows(printed, examples("docs/explain.md")[0])


def test_every_kind_of_doubt_and_every_switch_is_in_the_manual():
    sql = "".join(file.read_text("utf-8") for file in PROJECT_DIR.glob("models/**/*.sql"))
    with (PROJECT_DIR / "seeds" / "doubt_kinds.csv").open(encoding="utf-8") as file:
        kinds = {row["kind"]: row for row in csv.DictReader(file)}
    found = "".join(file.read_text("utf-8") for file in PROJECT_DIR.glob("models/intermediate/doubts/found/*.sql"))
    assert {*re.findall(r"""(?:finding\("|then |else )'([a-z]+_[a-z_]+)'""", found)} <= kinds.keys()
    for kind, row in kinds.items():
        assert f"'{kind}'" in sql
        page = "doubts.md" if row["level"] == "doubt" else "tables.md"
        assert f"`{row['name']}`" in (DOCS / page).read_text("utf-8")
    with (PROJECT_DIR / "seeds" / "reading_switches.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            start = f"| `{row['reading']}` | `{row['rule_table']}.{row['setting']}` | `{row['shipped']}` |"
            assert re.search(f"{re.escape(start)}.*`{row['other']}`", (DOCS / "what-if.md").read_text("utf-8"))


def test_every_link_between_the_pages_leads_somewhere():
    for page in [*PROJECT_DIR.glob("README*.md"), *DOCS.glob("*.md")]:
        for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            if anchor:
                titles = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8").lower())
                assert anchor in {re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles}, (
                    page.name,
                    anchor,
                )


def test_the_register_holds_every_reading_and_the_models_cite_no_other():
    with (PROJECT_DIR / "seeds" / "readings.csv").open(encoding="utf-8") as file:
        readings = list(csv.DictReader(file))
    register = (DOCS / "readings.md").read_text("utf-8")
    assert register == readings_page.page(), "run `make docs`"
    assert register.count("\n| `") + register.count("\n| **`") == len(readings)
    sql = " ".join(file.read_text("utf-8").replace("\n--", "") for file in PROJECT_DIR.glob("models/**/*.sql"))
    cited = {name for names in re.findall(r"readings?: ([a-z, -]+)", sql) for name in names.split(", ")}
    assert cited <= {row["reading"] for row in readings}
    assert len(cited) > 20


def test_every_mart_is_in_the_list_of_tables():
    page = (DOCS / "tables.md").read_text("utf-8")
    marts = [file.stem for file in PROJECT_DIR.glob("models/marts/*/*.sql")]
    assert len(marts) > 10
    assert [name for name in marts if f"`{name}`" not in page] == []
