"""Reads the citations in models' headers, rule rows and readings, such as `Every programme, clauses 2.3 and 3.1`."""

import re

_FUTURES = ("Single stock futures for early trading", "Futures on currency pairs", "Futures on the RGBI Index")
_OPTIONS, _PERPETUALS = "Premium options", "Perpetual futures Specification"

DOCUMENTS = (*_FUTURES, _OPTIONS, _PERPETUALS)
TABLES = "Table"

_NAMES = {
    **{title: (title,) for title in DOCUMENTS},
    "Every programme": (*_FUTURES, _OPTIONS),
    "Futures programmes": _FUTURES,
    "Specification of Daily Automatically Extended Single Stock Futures Contracts on Russian Shares": (_PERPETUALS,),
}
_NAME = "|".join(_NAMES)
_NUMBER = r"\d+(?:\.\d+)*"


def documents_named(text: str) -> list[str]:
    return [title for name in re.findall(_NAME, text) for title in _NAMES[name]]


def cited(text: str) -> set[tuple[str, str]]:
    """Pairs of a document and a clause, formula or appendix of it. Any of its tables is TABLES."""
    text = re.sub(f"(clause {_NUMBER}) of each futures programme", r"Futures programmes, \1", text)
    text = re.sub(r"clause 3\.1(?:, | \()(Formula \d)", r"\1", text)  # the formulas are indexed apart from their clause
    _, *parts = re.split(f"((?:{_NAME})(?: and (?:{_NAME}))*)", text)
    return {
        (document, clause)
        for names, rest in zip(parts[::2], parts[1::2], strict=True)
        for document in documents_named(names)
        for clause in _clauses(rest)
    }


def readings_cited(header: str) -> list[str]:
    found = re.search(r"readings?: ([a-z, -]+)", header)
    return found[1].split(", ") if found else []


def _clauses(text: str) -> list[str]:
    lists = re.findall(f"clauses? ({_NUMBER}(?:(?:, | and ){_NUMBER})*)", text)
    return re.findall(_NUMBER, " ".join(lists)) + re.findall(rf"Formula \d|Appendix \d|{TABLES}", text)
