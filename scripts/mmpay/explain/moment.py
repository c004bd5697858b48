"""The maker's book at one moment, replayed from the very inputs that the month was published from."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from mmpay.engine.workspace import scratch_computation
from mmpay.errors import InputError, MmpayError, Problem
from mmpay.explain import clock
from mmpay.explain.layout import step
from mmpay.explain.subject import Row, Subject, alike
from mmpay.publish.compare import SAME_INPUTS, require_same_inputs
from mmpay.publish.revision import Revision
from mmpay.wording import STATES, counted, indices, number, slot


def explain_moment(subject: Subject, time: str, revision: Revision, data: Path, project: Path) -> Iterator[str]:
    windows = subject.rows("obligation_windows", "k, q, i, option_type, strike_offset", clock.WITH_SPAN)
    moment = clock.resolve(time, windows)
    orders = _replay(subject, moment, revision, data, project)
    holding = f"(from presence_intervals where epoch_ns(started_at) <= {moment} and {moment} < epoch_ns(ended_at))"
    stretches = subject.rows(holding, "k", clock.WITH_SPAN)
    yield f"At {clock.timestamp(moment)}, after every event with that timestamp"
    for window in windows:
        if window["from_ns"] <= moment < window["to_ns"]:
            [stretch] = alike(stretches, window, "k", "i", "q", "contract")
            yield from _describe(window, stretch, alike(orders, window, "contract", "min_size"))


def _replay(subject: Subject, moment: int, revision: Revision, data: Path, project: Path) -> list[Row]:
    if not data.is_dir():
        raise InputError(Problem(str(data), "the folder of inputs is not there", SAME_INPUTS))
    with scratch_computation(revision.request(data, project)) as computation:
        from mmpay.engine.book_at import book_at

        require_same_inputs(revision, computation.input_files, data)
        return book_at(computation, subject.agreement, subject.day, clock.timestamp(moment))


def _describe(window: Row, stretch: Row, book: list[Row]) -> Iterator[str]:
    if not book:
        cause = f"The replay has no book for {window['contract']}, so the shipped rules may have changed since the run."
        raise MmpayError(f"{cause} Run the month again.")
    bid, ask, spread = (_price(book[0][name]) for name in ("best_bid", "best_ask", "spread"))
    lasted = f"from {clock.time_of_day(stretch['from_ns'])} to {clock.time_of_day(stretch['to_ns'])}"
    yield f"\n{window['contract']}, {indices(window)} {slot(window)}".rstrip()
    yield from step("State", [f"{STATES[stretch['state']]}, {lasted}"])
    size = counted(window["min_size"], "contract")
    yield from step("Best prices (2.1)", [f"bid {bid}, ask {ask}, spread {spread}, at {size} a side"])
    yield from step("Limit (2.2)", [f"{number(window['spread_limit'], 14)}: {window['limit_basis']}", window["source"]])
    for side in ("buy", "sell"):
        yield from step(f"Orders to {side}", list(_ladder([row for row in book if row["side"] == side])) or ["none"])


def _ladder(orders: list[Row]) -> Iterator[str]:
    so_far = 0
    for order in orders:
        so_far += order["qty"]
        yield f"{order['qty']:,} at {number(order['price'])} (order {order['order_id']}; {so_far:,} so far)"


def _price(price: Decimal | None) -> str:
    return "none" if price is None else number(price)
