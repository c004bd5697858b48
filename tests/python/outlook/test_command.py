"""What `mmpay outlook` prints and writes, and how it exits."""

import csv
from dataclasses import replace
from decimal import Decimal

import pytest
from click.testing import CliRunner

from mmpay.cli import cli
from mmpay.files import hashes_under
from mmpay.outlook import building
from support.browser import chromium
from support.cli import mmpay
from support.manual import assert_shows, examples
from support.results import query

OFFERED = """agreement k i q trading_day option_type strike_offset contract spread_limit min_size state
    spare_to_minimum_s spare_to_full_s misses_left roubles_at_stake"""


@pytest.fixture
def show(monkeypatch, tmp_path):
    """The command, given an outlook that has been built already."""

    def invoke(outlook, *flags):
        monkeypatch.setattr(building, "look_ahead", lambda *_: outlook)
        return CliRunner().invoke(cli, ["outlook", "--data", "data", "--to", str(tmp_path), *flags])

    return invoke


def table(folder):
    with (folder / "outlook.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_terminal_leads_with_what_needs_action(show, afternoon):
    result = show(afternoon)
    assert result.exit_code == 3
    blocks = {block.splitlines()[0]: block for block in result.stdout.split("\n\n")}
    assert list(blocks)[1:6] == ["ACT NOW", "Not present, with time to spare", "Running", "Lost", "Ended"]
    urgent = [line.split(":")[0].strip() for line in blocks["ACT NOW"].splitlines() if "10:00-18:50" in line]
    assert urgent == ["at-minimum", "last-miss", "=wide <b>", "at-warning"]
    assert blocks["ACT NOW"].count("A MISS WOULD VOID k=1 q=2") == 1
    assert "limit 35, size 100: spread too wide" in blocks["ACT NOW"]
    assert "lost: RGBI k=1 i=1 q=2" in blocks["Lost"]


def test_a_lost_or_voided_quantum_raises_no_alarm(show, afternoon):
    slots = [slot for slot in afternoon.slots if slot["agreement"] in ("lost", "voided", "before-warning")]
    assert show(replace(afternoon, slots=slots)).exit_code == 0


def test_the_table_has_a_row_for_each_slot_and_is_replaced_whole(show, afternoon, tmp_path):
    (tmp_path / "outlook.csv").write_text("earlier")
    with (tmp_path / "outlook.csv").open() as reader:
        show(afternoon)
        assert reader.read() == "earlier"
    assert sorted(file.name for file in tmp_path.iterdir()) == ["outlook.csv", "outlook.html"]
    rows = table(tmp_path)
    assert len(rows) == 11 * 2 + 4 + 22
    assert list(rows[0])[:15] == OFFERED.split()
    [wide] = [row for row in rows if (row["agreement"], row["q"]) == ("'=wide <b>", "2")]
    assert ",".join(wide.values()) == (
        "'=wide <b>,1,1,2,2025-07-07,,,RGBI-2025-09-01,35,100,too_wide,450,-2730,3,11415.09,"
        "open,true,false,false,10500,0,0,2025-07-07 10:00:00,2025-07-07 18:50:00,2025-07-07 15:00:00"
    )


def test_the_language_changes_only_the_page(show, afternoon, tmp_path):
    english = show(afternoon).stdout, table(tmp_path)
    assert (show(afternoon, "--language", "ru").stdout, table(tmp_path)) == english
    page = (tmp_path / "outlook.html").read_text("utf-8")
    assert "Под угрозой <b>31\u00a0415,09 руб.</b>" in page


def test_a_day_on_which_nothing_is_owed(show, afternoon, tmp_path):
    result = show(replace(afternoon, slots=[]))
    assert (result.exit_code, table(tmp_path)) == (0, [])
    assert "No agreement owes anything" in result.stdout
    assert "No agreement owes anything" in (tmp_path / "outlook.html").read_text("utf-8")


@pytest.mark.parametrize("flags", [("--at", "2024-12-03"), ("--at", "2024-12-32 10:00"), ("--warn", "nan")])
def test_a_bad_flag_is_refused(show, afternoon, flags):
    result = show(afternoon, *flags)
    assert (result.exit_code, flags[0] in result.stderr) == (2, True)


@pytest.mark.long
def test_the_page_in_a_browser(show, afternoon, tmp_path):
    show(replace(afternoon, may_feed_have_stopped=True))
    with chromium() as visit:
        for width in (1920, 400):
            seen = visit(tmp_path / "outlook.html", width)
            assert (len(seen.requests), seen.errors) == (1, [])
            assert seen.page.evaluate("document.documentElement.scrollWidth") <= width
        cards = seen.page.locator("#alarm li").all_inner_texts()
        assert [card.split(" · ")[0] for card in cards] == ["at-minimum", "last-miss", "=wide <b>", "at-warning"]
        assert all(part in cards[1] for part in ("7 min 30 s", "31,415.09 RUB", "A miss would void k=1 q=2"))
        assert "The feed may have stopped" in seen.page.inner_text("#feed")


@pytest.mark.long
def test_beside_a_published_month_it_sees_only_the_past_and_publishes_nothing(sample_run, tmp_path):
    """The output folder keeps the whole month for reuse, later rows included."""
    at, before = "2024-12-17 15:00", hashes_under(sample_run.out)
    flags = ["--data", sample_run.data, "--out", sample_run.out, "--to", tmp_path, "--warn", 120]
    result = mmpay("outlook", "--at", at, *flags)
    assert result.returncode == 3, result.stderr
    assert "replayed" not in result.stderr
    assert "IN DOUBT" not in result.stdout
    assert hashes_under(sample_run.out) == before
    assert_shows(result.stdout, examples("docs/outlook.md")[0])

    key = ["agreement", "k", "i", "q", "option_type", "strike_offset"]
    sql = f"""
        select
            concat_ws(' ', {", ".join(key)}),
            sum(if(state = 'present', least(epoch_ns(ended_at), ns) - least(epoch_ns(started_at), ns), 0))
        from presence_intervals, (select epoch_ns(?::timestamp) as ns)
        where trading_day = '2024-12-17'
        group by all
    """
    assert dict(query(sample_run.out, sql, at)) == {
        " ".join(filter(None, map(row.get, key))): Decimal(row["present_s"]).scaleb(9) for row in table(tmp_path)
    }
