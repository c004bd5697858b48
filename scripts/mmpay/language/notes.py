"""Sentences about an input file, which are written in English long before a page is drawn in some language.

So each keeps its message and values as `parts`, plain JSON that travels with it into the result tables.
"""

import json
import re
from collections.abc import Iterable
from datetime import date
from typing import Any

from mmpay import wording
from mmpay.language import local_digits, plural_form, translated


class Note(str):
    parts: Any


def note(message: str, /, **values: object) -> Note:
    """A value may be a note itself."""
    named = {name: _parts(value) or str(value) for name, value in values.items()}
    return _with_parts(message.format(**values), {"message": message, "values": named})


def counted_note(singular: str, plural: str, count: int, /) -> Note:
    """`{n}` is the count."""
    text = (singular if count == 1 else plural).format(n=f"{count:,}")
    return _with_parts(text, {"message": singular, "plural": plural, "count": count})


def joined(sentences: Iterable[str], separator: str = " ") -> Note:
    each = list(sentences)
    return _with_parts(separator.join(each), {"separator": separator, "each": list(map(_parts, each))})


def a_few(notes: Iterable[str], shown: int = 5) -> Note:
    """The first few, in order, and how many more there are."""
    ordered = sorted(set(notes))
    listed, more = joined(ordered[:shown], ", "), len(ordered) - shown
    return joined([listed, note("and {n} more", n=more)]) if more > 0 else listed


def verbatim(name: str) -> Note:
    """What stays as it is in every language, such as a column's name."""
    return name if isinstance(name, Note) else _with_parts(name, name)


def to_json(sentence: str) -> str:
    return json.dumps(_parts(sentence))


def from_json(text: str, parts: bytes | None) -> str:
    """A file of an earlier release, or of another writer, has the English alone."""
    try:
        return _with_parts(text, json.loads(parts or "null"))
    except (ValueError, RecursionError):
        return text


def retold(parts: str | None) -> str | None:
    """From `to_json`, in the language being spoken. None if the catalogue lacks any of it."""
    try:
        return _retold(json.loads(parts or "null"))
    except (LookupError, TypeError, ValueError, RecursionError):
        return None


def _retold(parts: Any) -> str:
    if isinstance(parts, str):
        return re.sub(r"(?<!\S)20\d\d-\d\d-\d\d(?![^\s,])", _day, parts)
    if "each" in parts:
        return str(parts["separator"]).join(map(_retold, parts["each"]))
    message = parts["message"]
    if "count" in parts:
        sentence = plural_form(message, parts["plural"], parts["count"])
        values = {"n": local_digits(f"{parts['count']:,}")}
    else:
        sentence, values = translated(message), {name: _retold(one) for name, one in dict(parts["values"]).items()}
    if sentence in (message, parts.get("plural")):  # so only the catalogue's own text is ever used as a format
        raise LookupError(message)
    return sentence.format(**values)


def _day(found: re.Match[str]) -> str:
    return wording.full_day(date.fromisoformat(found[0]))


def _parts(sentence: object) -> Any:
    return sentence.parts if isinstance(sentence, Note) else None


def _with_parts(text: str, parts: Any) -> Note:
    sentence = Note(text)
    sentence.parts = parts
    return sentence
