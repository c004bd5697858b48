"""Reports of the sample month after its result tables are altered, which is far quicker than another run."""

import html
import re
import shutil

import duckdb

from mmpay.reports import write_reports


def reports_after(sample_run, folder, agreements, *statements, language="en"):
    """Keep only `agreements`, run the SQL statements, and write the reports into `folder`."""
    database = shutil.copyfile(sample_run.out / "mmpay.duckdb", folder / "mmpay.duckdb")
    with duckdb.connect(str(database)) as connection:
        sql = "select table_name from duckdb_columns() where column_name = 'agreement' and not internal"
        tables = [name for (name,) in connection.execute(sql).fetchall()]
        for table in tables:
            connection.execute(f"delete from {table} where not list_contains(?::varchar[], agreement)", [agreements])
        for statement in statements:
            for table in tables if "{table}" in statement else [None]:
                connection.execute(statement.replace("{table}", str(table)))
        write_reports(connection, folder, language)
    return folder


def text_of(page):
    """What a reader sees of an HTML file, on one line."""
    body = page.read_text(encoding="utf-8").partition("<body>")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", "", body)).split())
