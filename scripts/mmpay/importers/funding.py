"""Writes `dividends` and `minute_prices`, and finds swap rates where the exchange's files publish none."""

from mmpay.errors import some_of
from mmpay.importers.job import Job
from mmpay.importers.tables import CANDLES
from mmpay.intake import layouts
from mmpay.language.notes import counted_note, note

# The exchange applies a dividend on the last Trading Day up to its record date, so the two dates may differ.
_SAME_DIVIDEND = "{0}.asset = {1}.asset and abs({0}.record_date - {1}.record_date) <= 10"
_FROM_CANDLES = note(
    "Minute prices are the closes of the minutes in which both the future and the share traded, and no auction is "
    "marked, so a swap rate computed from them may differ from the exchange's. "
    "Import fut_sess_settl or the ISS history, whose published rates overrule it."
)


def write_dividends(job: Job) -> None:
    """Each once: as the user gives it, or else as the exchange applied it, or else as ISS lists it."""
    job.workspace.db.execute(f"""
        create table ranked_dividends as
        select asset, record_date, amount, 1 as rank from {job.own(layouts.DIVIDENDS)}
        union select asset, trading_day, dividend, 2 from prices join perpetuals using (contract) where dividend <> 0
        union select asset, record_date, amount, 3 from dividends
    """)
    # A row of zero tells a run that the exchange applied no dividend, where it would warn that none was given.
    job.workspace.db.execute("""
        insert into ranked_dividends
        select asset, min(trading_day), 0, 2 from prices join perpetuals using (contract)
        where dividend = 0 and asset not in (select asset from ranked_dividends where asset is not null) group by 1
    """)
    better = f"ranked_dividends as better on {_SAME_DIVIDEND.format('better', 'one')} and better.rank < one.rank"
    job.write(layouts.DIVIDENDS, f"from ranked_dividends as one anti join {better} where rank > 1")
    differing = job.workspace.rows(
        f"select one.asset, one.record_date from ranked_dividends as one join {better} and one.amount <> better.amount"
    )
    if names := some_of(f"{asset} for {day}" for asset, day in differing):
        job.report.warn(f"The files differ on the dividend of {names}. Yours holds, then fut_sess_settl's, then ISS's.")


def write_minute_prices(job: Job) -> None:
    """Also makes the table `minutes`."""
    job.workspace.db.execute("""
        create table minutes as
        select ts, contract, future.close as contract_price, share.close as underlying_price, null::boolean as auction
        from perpetuals
        join candles as future on future.security = contract
        join candles as share using (ts) where share.security = asset
    """)
    published = "select (contract, trading_day) from known_prices where swap_rate is not null"
    warnings = (
        [_FROM_CANDLES] if job.workspace.count(f"minutes where (contract, ts::date) not in ({published})") else []
    )
    job.write(layouts.MINUTE_PRICES, "from minutes", "ts, contract", warnings)
    unpaired = job.workspace.rows("""
        select distinct concat(security, ' on ', ts::date) from candles join perpetuals on security in (contract, asset)
        where (contract, ts::date) not in (select (contract, ts::date) from minutes)
    """)
    if unpaired and job.changed(CANDLES):
        names = some_of(name for (name,) in unpaired)
        job.report.warn(f"The candles of {names} are held back until both the future's and its share's are imported.")


def imply_swap_rates(job: Job) -> list[str]:
    """Make the table `implied_rates` from the funding in fpos, for days with no published rate and no minute prices.

    Buys and sells offset, so funding falls on the contracts that are held through the evening clearing.
    """
    job.workspace.db.execute(f"""
        create table implied_rates as
        select
            trading_day, contract, 'evening' as clearing,
            arg_max(-funding / (qty * lot), (abs(qty), section))::decimal(18, 12) as rate
        from (select *, closing + signed_exit as qty from held)
        join perpetuals using (contract)
        join known_prices using (trading_day, contract)
        where clearing = 'evening' and swap_rate is null and funding is not null and qty <> 0
            and (contract, trading_day) not in (
                select (contract, ts::date) from (from minutes union all by name from {job.own(layouts.MINUTE_PRICES)})
            )
        group by all
    """)
    if not (days := job.workspace.count("(select distinct trading_day from implied_rates)")):
        return []
    return [
        note(
            "The swap rates of {days} are worked back from the funding in fpos, so margin may be a kopeck "
            "a contract off, and `mmpay reconcile` cannot check the funding. No daily report gives dividends. "
            "Import fut_sess_settl, or else import the ISS history and type dividends.csv.",
            days=counted_note("{n} day", "{n} days", days),
        )
    ]
