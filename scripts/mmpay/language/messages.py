"""Finds every message of the pages: in the code, the templates and the seeds."""

from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po, write_po

_PACKAGE = Path(__file__).parents[1]
_METHODS = [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract")]
_OPTIONS = {"**.html": {"silent": "false"}}


def extract() -> Catalog:
    messages = Catalog()
    for _file, _line, message, notes, context in extract_from_dir(
        _PACKAGE, _METHODS, _OPTIONS, DEFAULT_KEYWORDS, comment_tags=["Translators:"], strip_comment_tags=True
    ):
        messages.add(message, auto_comments=notes, context=context)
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
