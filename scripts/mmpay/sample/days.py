"""Trading Days and their hours. A moment is a count of nanoseconds since 1970, Moscow time."""

from dataclasses import dataclass
from datetime import date, timedelta

from mmpay.sample import seeds

SECOND = 10**9
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR
YEAR = 365 * DAY

WEDNESDAY, THURSDAY, SATURDAY = 2, 3, 5
HOLIDAYS = {(1, 1), (1, 2), (1, 7), (2, 23), (3, 8), (5, 1), (5, 9), (6, 12), (11, 4), (12, 31)}

Span = tuple[int, int]


def moment(day: date, time: str = "00:00") -> int:
    hours, minutes = time.split(":")
    return (day - date(1970, 1, 1)).days * DAY + int(hours) * HOUR + int(minutes) * MINUTE


def is_open(day: date) -> bool:
    return day.weekday() < SATURDAY and (day.month, day.day) not in HOLIDAYS


def open_days(first: date, last: date) -> list[date]:
    """The Trading Days between two dates, both included."""
    return list(filter(is_open, (first + timedelta(n) for n in range((last - first).days + 1))))


def open_on_or_before(day: date) -> date:
    while not is_open(day):
        day -= timedelta(1)
    return day


def month_start(day: date, months_later: int = 0) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months_later, 12)
    return date(year, month + 1, 1)


def third(weekday: int, month: date) -> date:
    """The third such weekday of the month."""
    fifteenth = month.replace(day=15)
    return fifteenth + timedelta((weekday - fifteenth.weekday()) % 7)


@dataclass(frozen=True)
class TradingDay:
    date: date

    @property
    def previous(self) -> "TradingDay":
        return TradingDay(open_on_or_before(self.date - timedelta(1)))

    @property
    def timetable(self) -> seeds.Row:
        return seeds.in_force("timetables", self.date)

    @property
    def cut_off(self) -> int:
        return moment(self.date, self.timetable["cut_off"])

    def span(self, starts_at: str, ends_at: str) -> Span:
        """Hours that start at or after the cut-off are held on the previous Trading Day's date."""
        held_on = self.previous.date if starts_at >= self.timetable["cut_off"] else self.date
        return moment(held_on, starts_at), moment(held_on, ends_at)

    def quantum(self, programme: str, q: int) -> Span:
        row = seeds.in_force("quanta", self.date, programme=programme, q=q)
        return self.span(row["starts_at"], row["ends_at"])

    @property
    def sessions(self) -> list[Span]:
        """The evening session, where the timetable has one, and the main session."""
        times = self.timetable
        main = self.span(times["opens_at"], times["cut_off"])
        if times["cut_off"] == times["closes_at"]:
            return [main]
        cut_off, close = self.span(times["cut_off"], times["closes_at"])
        return [(cut_off + 10 * MINUTE, close), main]

    @property
    def clearings(self) -> dict[str, int]:
        """When each clearing's settlement prices are published."""
        intraday = self.timetable["intraday_clearing_to"]
        evening = {"evening": self.cut_off + 5 * MINUTE}
        return {"intraday": moment(self.date, intraday)} | evening if intraday else evening


def is_alive(expiry: date, day: TradingDay, at: int) -> bool:
    """Whether a contract still trades after that moment of the day."""
    return moment(expiry, day.timetable["expiry_time"]) > at


def trading_days(month: str) -> list[TradingDay]:
    first = date.fromisoformat(f"{month}-01")
    return [TradingDay(day) for day in open_days(first, month_start(first, 1) - timedelta(1))]
