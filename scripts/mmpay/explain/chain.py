"""The chain from presence to roubles for each quantum of a day. It prints the marts' figures and computes none."""

from collections.abc import Iterator

from mmpay.database import records
from mmpay.explain import clock
from mmpay.explain.layout import step
from mmpay.explain.subject import Row, Subject, alike
from mmpay.wording import CAUSES, PROVISIONAL, STATES, counted, duration, indices, money, number, percent, slot
from mmpay.working import in_figures, in_names

_GAPS_SHOWN = 5
_LIMITS_SHOWN = 3
# A month that an earlier release published has no workings, only these factors.
_FACTORS = {1: ("active_share", "fee_active", "passive_share", "fee_passive"), 2: ("s1", "s2")}


def explain_day(subject: Subject) -> Iterator[str]:
    windows = subject.rows("obligation_windows", "from_ns", clock.WITH_SPAN)
    slots = subject.rows("daily_presence", "present_ns, i, option_type, strike_offset")
    lines = subject.rows("payout_lines", "formula")
    ratings = subject.rows("daily_ratings", "q")
    allowances = subject.rows("allowances", "i", of_day=False)
    pools = records(subject.connection, "from payout_pools where agreement = ?", subject.agreement)
    gaps = _longest_gaps(subject)
    for quantum in subject.rows("daily_indicators", "k, q, i"):
        own_windows, own_lines = alike(windows, quantum, "k", "i", "q"), alike(lines, quantum, "k", "i", "q")
        quantum["has_l_factor"] = own_windows[0]["option_type"] is not None
        yield f"\n{quantum['asset']} {indices(quantum)}, {clock.span(own_windows)}"
        if quantum.get("is_in_doubt"):  # an earlier release's month has no such column
            yield from step("In doubt", ["The inputs of this day contradict each other. The statement says how."])
        yield from step("Owed (2.2)", _owed(own_windows))
        yield from step("Presence (2.2)", _presence(quantum, alike(slots, quantum, "k", "i", "q")))
        yield from step("Longest gaps", map(_gap, alike(gaps, quantum, "k", "i", "q")))
        yield from step("Allowance (2.3)", _allowance(quantum, alike(allowances, quantum, "k", "i", "q")))
        yield from step("Indicator (3.1)", _indicator(quantum))
        for line in own_lines:
            yield from step(
                f"Formula {line['formula']} (3.1)", _formula(quantum, line, alike(pools, line, "formula", "pool")[0])
            )
        for rating in alike(ratings, quantum, "k", "q"):
            yield from step("Rating (3.1)", _rating(rating))
        if left := sum(line["amount_left"] for line in own_lines):
            cause = CAUSES[own_lines[0]["shortfall_cause"]].lower()
            yield from step("Left on the table", [f"{money(left)} RUB: {cause}"])
    for ranking in _rankings(subject):
        yield f"\n{ranking['asset']} k={ranking['k']}, the month's ranking for q={ranking['quanta']}"
        yield from step("Formula 2 (3.1)", _prize(ranking))


def _rankings(subject: Subject) -> list[Row]:
    """A ranking that covers a whole underlying is filed under its lowest k, which may not be the subject's."""
    sql = "from rankings where agreement = ? and asset = ? order by k, quanta desc"
    asset = subject.rows("allowances", "k", of_day=False)[0]["asset"]
    of_asset = records(subject.connection, sql, subject.agreement, asset)
    return [ranking for ranking in of_asset if ranking["k"] in subject.ks] or of_asset


def _longest_gaps(subject: Subject) -> list[Row]:
    gaps = f"""(
        from presence_intervals where state != 'present'
        qualify row_number() over (
            partition by agreement, k, q, trading_day, case when option_type is null then i end
            order by duration_ns desc, started_at, contract
        ) <= {_GAPS_SHOWN}
    )"""
    return subject.rows(gaps, "duration_ns desc, from_ns, contract", clock.WITH_SPAN)


def _owed(windows: list[Row]) -> Iterator[str]:
    first = windows[0]
    size = f"{counted(first['min_size'], 'contract')} a side"
    if first["option_type"] is None:
        yield f"{size} in {first['contract']}, with a spread of at most"
        for window in windows[:_LIMITS_SHOWN]:
            limit = number(window["spread_limit"], 14)
            yield f"{limit} from {clock.time_of_day(window['from_ns'])}: {window['limit_basis']}"
        if len(windows) > _LIMITS_SHOWN:
            yield f"and {counted(len(windows) - _LIMITS_SHOWN, 'later limit')}, which --at shows"
    else:
        limits = [window["spread_limit"] for window in windows]
        yield f"{size} at each strike, with limits from {number(min(limits))} to {number(max(limits))}; --at shows each"
    yield first["source"] + (" (borrowed)" if first["is_borrowed"] else "")


def _presence(quantum: Row, slots: list[Row]) -> Iterator[str]:
    share, least = f"{percent(quantum['presence_share'], 4)}%", slots[0]
    if least["option_type"] is None:
        yield f"{duration(least['present_ns'])} of {duration(least['quantum_ns'])} = {share}"
        return
    missed = sum(row["is_miss"] for row in slots)
    yield f"{share} over {len(slots)} strikes, of which {missed} fell below {number(least['min_presence_pct'])}%"
    yield f"The least present is {slot(least)} of i={least['i']}, at {percent(least['presence_share'], 4)}%"


def _gap(gap: Row) -> str:
    where = f" in {gap['contract']} ({slot(gap)})" if gap["option_type"] else ""
    times = f"{clock.time_of_day(gap['from_ns'])} to {clock.time_of_day(gap['to_ns'])}"
    return f"{duration(gap['duration_ns'])}, {times}: {STATES[gap['state']].lower()}{where}"


def _allowance(quantum: Row, allowances: list[Row]) -> Iterator[str]:
    used = "; ".join(f"{row['misses']} of {row['allowed']} for {indices(row)}" for row in allowances)
    yield f"{'A miss' if quantum['is_miss'] else 'Not a miss'}. Misses used in the month: {used}"
    if quantum["is_voided"]:
        yield f"Voided, as {quantum['void_reason']}"


def _indicator(quantum: Row) -> Iterator[str]:
    minimum, full = number(quantum["min_presence_pct"]), number(quantum["full_presence_pct"])
    indicator = number(quantum["indicator"])
    if quantum["indicator"] < 0:
        yield f"I = {indicator}, as presence is below the minimum of {minimum}%"
    elif quantum["indicator"] == 1:
        yield f"I = {indicator}, as presence reached the full threshold of {full}%"
    else:
        yield f"I = {_worked(quantum)}{indicator}"
    if quantum["has_l_factor"]:
        yield "L = 1, as no strike missed" if quantum["l_factor"] else "L = 0, as a strike missed"


def _formula(quantum: Row, line: Row, pool: Row) -> Iterator[str]:
    if line["shortfall_cause"] == "voided":
        yield "0.00 RUB, as voided services are not paid"
        return
    if "working" in line:
        yield in_names(line["working"])
    else:
        yield ", ".join(f"{name} {number(quantum[name])}" for name in _FACTORS[line["formula"]])
    yield f"= {_worked(line)}{money(line['term'])}"
    yield f"The day adds {money(line['amount'])} RUB to the month's {_worked(pool)}{money(pool['amount'])} RUB"


def _worked(row: Row) -> str:
    """What leads up to a row's figure, where the month has it."""
    return f"{in_figures(row['working'])} = " if row.get("working") else ""


def _rating(rating: Row) -> Iterator[str]:
    terms = (f"{rating[f'{term}_term']:.6f} {term}" for term in ("presence", "passive", "active", "spread"))
    yield f"{' + '.join(terms)} = {rating['rating']:.6f}"
    yield (
        f"λ = {number(rating['lambda_factor'])}, pasMM = {rating['passive_volume']:,}, "
        f"actMM = {rating['active_volume']:,}, pasTotal = {rating['makers_passive_volume']:,}, "
        f"Total = {rating['total_volume']:,}"
    )


def _prize(ranking: Row) -> Iterator[str]:
    place = f"place {ranking['place']} ({ranking['place_basis']})" if ranking["place"] else "so no place"
    place = f"voided, {place}" if ranking["is_voided"] else place
    prize = f"{'provisional prize' if ranking['is_provisional'] else 'prize'} {money(ranking['prize'])} RUB"
    yield f"R = {ranking['rating']:.6f}, {place}, {counted(ranking['entrants'], 'entrant')} in the data: {prize}"
    if ranking.get("is_in_doubt"):
        yield "The place is in doubt. The statement says why."
    if ranking["is_provisional"]:
        yield PROVISIONAL
