"""Every catalogue translates every message. `python -m mmpay.language` adds the new ones to it."""

import re

import pytest
from babel.messages.pofile import read_po

from mmpay.language import CATALOGUES
from mmpay.language.messages import extract


def by_key(catalogue):
    return {(message.context, message.id): message for message in catalogue if message.id}


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def marks(text):
    """Its placeholders and tags."""
    return sorted(re.findall(r"\{[^}]*\}|<[^>]*>", text))


@pytest.fixture(scope="module", params=CATALOGUES)
def catalogue(request):
    with CATALOGUES[request.param].open("rb") as file:
        return read_po(file, abort_invalid=True)


def test_it_translates_every_message_and_no_other(catalogue):
    wanted = by_key(extract()).keys()
    done = {key for key, message in by_key(catalogue).items() if all(forms(message.string)) and not message.fuzzy}
    assert wanted - done == set()
    assert by_key(catalogue).keys() - wanted == set()


def test_a_translation_keeps_the_values_and_tags_in_every_plural_form(catalogue):
    for message in by_key(catalogue).values():
        assert len(forms(message.string)) == (catalogue.num_plurals if message.pluralizable else 1), message.id
        for form in forms(message.string):
            assert marks(form) == marks(forms(message.id)[-1]), form
