"""The language of pages and workbooks. Each language but English is one gettext catalogue in this folder.

Text is English except inside `speaking`, so the terminal and the pages share their sentences. A message names its
values as `{name}`. `python -m mmpay.language` brings the catalogues up to date.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

ENGLISH = "en"
CATALOGUES = {file.stem: file for file in sorted(Path(__file__).parent.glob("*.po"))}
LANGUAGES = (ENGLISH, *CATALOGUES)

_spoken = ContextVar("language", default=ENGLISH)


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


def spoken() -> str:
    return _spoken.get()


def translated(text: str) -> str:
    """For text that is marked elsewhere, with `N_` or in a seed. Text that the catalogue lacks stays as it is."""
    return text and _translations(spoken()).gettext(text)


def plural_form(singular: str, plural: str, count: int) -> str:
    return _translations(spoken()).ngettext(singular, plural, count)


def _(message: str, /, **values: object) -> str:
    return translated(message).format(**values)


def ngettext(singular: str, plural: str, count: int, /, **values: object) -> str:
    """`{n}` is the count."""
    return plural_form(singular, plural, count).format(n=local_digits(f"{count:,}"), **values)


def pgettext(context: str, message: str, /) -> str:
    """For a word that English uses in two senses, or a pattern."""
    return _translations(spoken()).pgettext(context, message)


def N_(message: str) -> str:
    """Marks a constant for the catalogue. Pass it to `translated` where it is shown."""
    return message


def Nn_(singular: str, plural: str) -> tuple[str, str]:
    """The same for `ngettext`."""
    return singular, plural


def local_digits(figure: str) -> str:
    """A figure that Python has formatted, as in `-1,234.5`, with the language's own signs."""
    return figure.translate(_signs(spoken()))


@cache
def _signs(language: str) -> dict[int, str]:
    from babel.numbers import get_decimal_symbol, get_group_symbol

    return str.maketrans({",": get_group_symbol(language), ".": get_decimal_symbol(language), "-": "−"})


@cache
def _translations(language: str) -> NullTranslations:
    """Compiled in memory, so there is no .mo file to build or to go stale."""
    if language == ENGLISH:
        return NullTranslations()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = BytesIO()
    with CATALOGUES[language].open("rb") as file:
        write_mo(compiled, read_po(file, abort_invalid=True))
    return GNUTranslations(BytesIO(compiled.getvalue()))
