"""Which books a run compares with the definition."""

from mmpay.files import read_json
from support.results import query


def test_a_small_month_is_compared_whole(april_rerun):
    compared = "select count(*), sum(whole_windows) from main_intermediate.int_definition_check"
    windows = "select count(distinct book_id), count(*) from main_intermediate.int_windows"
    assert april_rerun.rows(compared) == april_rerun.rows(windows)


def test_a_large_log_gives_a_bounded_draw_of_one_day_that_has_a_miss_and_changes_with_the_month(april_rerun):
    """The bounds are lowered so that this month counts as large. Each book here has at least 4 events."""
    sql = april_rerun.compiled("int_checked_books").replace(" 20000)", " 60)").replace("<= 500000", "<= 500")

    def draw(month):
        books = f"select book_id, trading_day, has_miss from {sql.replace('2025-04', month)} order by 1"
        return tuple(april_rerun.rows(books))

    draws = [draw(f"2025-{month:02}") for month in range(1, 7)]
    assert draws[0] == draw("2025-01")
    assert len(set(draws)) == 6
    for books in draws:
        _, days, misses = zip(*books, strict=True)
        assert 1 < len(books) <= 60 / 4 and len(set(days)) == 1 and any(misses)


def test_the_manifest_lists_a_span_in_which_a_quantum_was_missed(sample_run):
    check = read_json(sample_run.out / "months" / "2024-12" / "manifest.json")["definition_check"]
    sql = """
        select count(*) from presence_intervals
        semi join (from daily_presence where is_miss) using (agreement, k, i, q, trading_day)
        where agreement = ? and contract = ? and state != 'present'
            and ended_at > cast(? as timestamp_ns) and started_at < cast(? as timestamp_ns)
    """
    missed = [book for book in check["books"] if book["has_miss"]]
    assert check["includes_a_miss"] and missed
    for book in missed:
        span = (book[name] for name in ("agreement", "contract", "started_at", "ended_at"))
        assert query(sample_run.out, sql, *span) != [(0,)]
    assert check["events"] <= 20_000 or len(check["books"]) == 1
