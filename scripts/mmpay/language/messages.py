"""Finds every message of the pages: in the code, the templates and the seeds."""

from collections.abc import Iterator
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po, write_po

from mmpay.project import shipped_rows

_PACKAGE = Path(__file__).parents[1]
_METHODS = [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract")]
_OPTIONS = {"**.html": {"silent": "false"}}
_KEYWORDS = {**DEFAULT_KEYWORDS, "Nn_": (1, 2), "note": (1,), "counted_note": (1, 2)}
_SEED_COLUMNS = {
    "programmes": ("title",),
    "doubt_kinds": ("message", "remedy"),
    "readings": ("clause", "choice", "other_choice", "who_gains"),
}


def extract() -> Catalog:
    messages = Catalog()
    for _file, _line, message, notes, context in extract_from_dir(
        _PACKAGE, _METHODS, _OPTIONS, _KEYWORDS, comment_tags=["Translators:"], strip_comment_tags=True
    ):
        messages.add(message, auto_comments=notes, context=context)
    for text in _seed_texts():
        messages.add(text)
    return messages


def update(file: Path) -> list[str]:
    """Give a catalogue, new or old, exactly today's messages. Returns those that it has yet to translate."""
    catalogue = Catalog(file.stem, header_comment="# The pages and workbooks of mmpay.", project="mmpay", fuzzy=False)
    if file.exists():
        with file.open("rb") as stream:
            catalogue = read_po(stream, abort_invalid=True)
    catalogue.update(extract(), no_fuzzy_matching=True, update_creation_date=False)
    for message in catalogue:
        message.flags &= {"fuzzy"}  # Babel takes "1% of" for a %-format
    with file.open("wb") as stream:
        write_po(stream, catalogue, width=120, no_location=True, ignore_obsolete=True)
    return [str(m.id) for m in catalogue if not (all(m.string or [""]) if m.pluralizable else m.string)]


def _seed_texts() -> Iterator[str]:
    for seed, columns in _SEED_COLUMNS.items():
        yield from (row[column] for row in shipped_rows(seed) for column in columns if row[column])
    yield from (row["source"] for row in shipped_rows("option_obligations") if row["is_borrowed"] == "true")
