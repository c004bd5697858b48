"""Statements and the month overview. Every figure comes from a mart; this package only presents them."""

from pathlib import Path

from mmpay.database import Connection
from mmpay.language import ENGLISH, speaking
from mmpay.reports.month import read_month
from mmpay.reports.pages import overview_page, statement_page
from mmpay.reports.workbook import write_workbook


def write_reports(connection: Connection, into: Path, language: str = ENGLISH) -> None:
    """Write overview.html and, in statements/, a page and a workbook for each agreement of a one-month database."""
    folder = into / "statements"
    folder.mkdir(parents=True, exist_ok=True)
    with speaking(language):
        month = read_month(connection)
        for statement in month.statements:
            (folder / f"{statement.file_stem}.html").write_text(statement_page(statement), encoding="utf-8")
            write_workbook(statement, folder / f"{statement.file_stem}.xlsx")
        (into / "overview.html").write_text(overview_page(month), encoding="utf-8")
