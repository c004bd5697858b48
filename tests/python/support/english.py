"""Finds the English left on a page or in a workbook of another language."""

import html
import re

import openpyxl

# What a Russian sentence may hold in Latin letters, besides symbols such as k, IV and S1, and names with an underscore.
_COMMANDS = {"mmpay", "reconcile", "xlsx", "csv", "max", "Tmm", "Topt", "AvgEffS"}
_TABLES_AND_COLUMNS = {"agreements", "contracts", "places", "positions", "expiry", "quanta", "ts"}


def english_in(text, names=()):
    """The Latin words of `text`, other than the user's own `names`."""
    for name in sorted(names, key=len, reverse=True):
        text = text.replace(name, " ")
    words = {word for word in re.findall(r"[A-Za-z0-9_]+", text) if "_" not in word}
    return {word for word in words if re.search("[a-z]{2}|[A-Z][a-z]|^RUB$", word)} - _COMMANDS - _TABLES_AND_COLUMNS


def all_text_of(path):
    """Of a page, with its title and tooltips but not what it marks as code. Of a workbook, every string."""
    if path.suffix == ".xlsx":
        book = openpyxl.load_workbook(path, read_only=True)
        cells = [cell for sheet in book for row in sheet.values for cell in row if isinstance(cell, str)]
        return "\n".join([*book.sheetnames, *cells])
    page = re.sub(r"<(style|code)>.*?</\1>", " ", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    return html.unescape(" ".join([re.sub("<[^>]*>", " ", page), *re.findall(r'(?:title|label)="([^"]*)"', page)]))
