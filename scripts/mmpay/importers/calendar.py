"""Which dates are Trading Days, as far as a data folder shows."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

_SATURDAY = 5
# Month and day, as in rule C2.
_PUBLIC_HOLIDAYS = {*((1, day) for day in range(1, 9)), (2, 23), (3, 8), (5, 1), (5, 9), (6, 12), (11, 4), (12, 31)}


@dataclass(frozen=True)
class Calendar:
    """The known Trading Days, and the dates that a calendar gives as none."""

    days: Collection[date]
    days_off: Collection[date] = ()

    @cached_property
    def _span(self) -> tuple[date, date]:
        return min(self.days, default=date.max), max(self.days, default=date.min)

    def __contains__(self, day: date) -> bool:
        """Between the first and the last known day, only those count."""
        return day in self.days if self._span[0] <= day <= self._span[1] else self.may_trade(day)

    def may_trade(self, day: date) -> bool:
        """Whether it is a Trading Day, or a weekday that nothing shows to be a day off."""
        is_off = day in self.days_off or day.weekday() >= _SATURDAY or (day.month, day.day) in _PUBLIC_HOLIDAYS
        return day in self.days or not is_off

    def before(self, day: date) -> date:
        return _next(day, -1, self.__contains__)

    def after(self, day: date) -> date:
        return _next(day, 1, self.__contains__)

    def possible_after(self, day: date) -> date:
        return _next(day, 1, self.may_trade)


def _next(day: date, step: int, counts: Callable[[date], bool]) -> date:
    while not counts(day := day + timedelta(step)):
        pass
    return day


def dates_from(first: date, last: date) -> Iterator[date]:
    return (first + timedelta(n) for n in range((last - first).days + 1))
