import pytest

from support.books import Books, build_books


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    build_books(folder := tmp_path_factory.mktemp("books"))
    return folder


@pytest.fixture
def books(built, tmp_path):
    books = Books(built, tmp_path)
    with books.connection:
        yield books
