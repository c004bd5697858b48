"""Asking for another language for a month that is already published."""

import shutil
from types import SimpleNamespace

import pytest

from mmpay.errors import MmpayError
from mmpay.files import hashes_under
from mmpay.publish.commit import clear_debris, publish, show_in
from mmpay.publish.folder import OutputFolder
from mmpay.publish.verify import verify
from support.altered import text_of
from support.cli import mmpay, run, succeed
from support.english import all_text_of, english_in
from support.month import Month

pytestmark = pytest.mark.long

DAYS = ["2024-12-02", "2024-12-03"]


@pytest.fixture(scope="module")
def months(tmp_path_factory):
    """Published in Russian, with a doubt, a breach and a stray file, and then asked for in English."""
    root, month = tmp_path_factory.mktemp("languages"), Month("2024-11-29", *DAYS)
    month.rule("instruments", {"programme": "rgbi_futures"}, misses_allowed=0)
    month.agreement("A", "rgbi_futures")
    contract = month.future("RGBI", "2025-03-03")
    for day in ["2024-11-29", *DAYS]:
        month.price(contract, f"{day}T14:05", 10000)
    for day in DAYS:
        month.quote("A", contract, f"{day}T10:00", f"{day}T18:49", 9990, 10010, 100)
    month.trade(f"{DAYS[0]}T12:00", contract, "A", "X", price=10000, fee="-1234.50")
    data, out = month.write(root / "data"), root / "out"
    (data / "trades_old.csv").write_text("x\n")
    printed = run("2024-12", data, out, "--through", DAYS[-1], env={"MMPAY_LANGUAGE": "ru"}).stdout
    stored = hashes_under(out / "revisions"), hashes_under(out / "current")
    again = run("2024-12", data, out, "--through", DAYS[-1]).stdout
    return SimpleNamespace(data=data, out=out, printed=printed, stored=stored, again=again)


@pytest.fixture
def folder(months, tmp_path):
    folder = OutputFolder(shutil.copytree(months.out, tmp_path / "out", symlinks=True))
    folder.work.mkdir()
    return folder


def shown(folder):
    return (folder.path / "months/2024-12/overview.html").read_text("utf-8").partition('lang="')[2][:2]


def test_the_pages_are_russian_and_the_terminal_english(months):
    first = months.out / "revisions/2024-12/1"
    statement = text_of(first / "statements/A.html")
    assert "он равен −1 234,50. Указывайте уплаченный сбор положительным числом." in statement
    assert "По RGBI (k=1, i=1, q=1) обязательства не исполнены 2 раза, допустимо 0" in statement
    assert "trades_old.csv: входной таблицы с таким именем нет" in text_of(first / "overview.html")
    for page in ("overview.html", "statements/A.html"):
        assert english_in(all_text_of(first / page), ["«all»", "trades.parquet", "trades"]) == set()
    assert "A fee is negative." in months.printed
    assert months.printed.replace("published as", "unchanged since") == months.again


def test_the_other_language_changes_no_stored_byte_and_verifies(months):
    assert (hashes_under(months.out / "revisions"), hashes_under(months.out / "current")) == months.stored
    pages = months.out / "months/2024-12"
    assert "A fee is negative." in text_of(pages / "statements/A.html")
    assert (pages / "quality/inputs.html").is_file()
    assert "DIFFER" not in succeed("verify", "--data", months.data, "--out", months.out).stdout


def test_the_language_last_asked_for_outlasts_another_publication(folder):
    publish(folder, None)
    assert shown(folder) == "en"
    show_in("ru", folder, folder.find(None))
    assert shown(folder) == "ru"


def test_an_altered_translation_is_found_and_drawn_again(folder, months):
    page = folder.path / "months/2024-12/statements/A.html"
    drawn = page.read_bytes()
    page.write_text("Paid in full")
    found = next(verify(folder, folder.find(None), months.data, months.data))
    assert found == ("Stored files", ["translations/2024-12/1/en/statements/A.html: missing or altered"])
    show_in("en", folder, folder.find(None))
    assert page.read_bytes() == drawn


def test_nothing_is_drawn_from_an_altered_table(folder):
    revision = folder.find(None)
    shutil.rmtree(folder.translations(revision))
    shutil.copyfile(revision.tables["periods"], revision.tables["payouts"])
    with pytest.raises(MmpayError, match=r"payouts\.parquet is missing or altered"):
        show_in("en", folder, revision)


def test_a_copy_that_turned_links_into_files_takes_either_language(months, tmp_path):
    folder = OutputFolder(shutil.copytree(months.out, tmp_path / "out"))
    for language in ("ru", "en"):
        folder.work.mkdir()
        show_in(language, folder, folder.find(None))
        clear_debris(folder)
        assert shown(folder) == language


def test_an_unknown_language_is_refused(tmp_path):
    result = mmpay("demo", "--dir", tmp_path, env={"MMPAY_LANGUAGE": "fr"})
    assert result.returncode == 2
    assert "'fr' is not one of 'en', 'ru'" in result.stderr
