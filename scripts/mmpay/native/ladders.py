"""The size resting at each price on each side of each book, and the best price at minimum size.

A price is held as a rank: its ticks, negated for a bid, so that the lower rank is the better on both sides. A side's
levels lie together in one shared array, the best last, since most changes fall there. A side that outgrows its place
moves to one twice as long, so a book may be of any depth.
"""

from typing import NamedTuple, Self

import numpy as np

from mmpay.native.compiling import NONE, Record, Records, grown, inlined, records

_SIDE = records(start="i8", depth="i8", room="i8", best_rank="i8", cost="i8", is_stale="?")
_LEVEL = records(price_rank="i8", size="i8")
_SPACE = records(used="i8", next_move="i8")
_FIRST_ROOM = 4


class Ladders(NamedTuple):
    """A book's bids are side 2 x book, and its asks the next."""

    sides: Records
    levels: Records
    space: Records

    @classmethod
    def empty(cls, books: int) -> Self:
        sides = np.zeros(2 * books, _SIDE)
        sides["start"], sides["room"], sides["best_rank"] = np.arange(len(sides)) * _FIRST_ROOM, _FIRST_ROOM, NONE
        return cls(sides, np.zeros(0, _LEVEL), np.array([(len(sides) * _FIRST_ROOM, 2 * _FIRST_ROOM)], _SPACE))

    def with_room(self) -> Self:
        return self._replace(levels=grown(self.levels, sum(self.space[0].tolist())))


@inlined
def has_room_for_a_level(ladders: Ladders) -> bool:
    space: Record = ladders.space[0]
    return bool(space.used + space.next_move <= len(ladders.levels))


@inlined
def change_size(ladders: Ladders, side_number: int, price_rank: int, change: int) -> None:
    side: Record = ladders.sides[side_number]
    levels = ladders.levels
    if side.depth == side.room:
        _move_to_the_end(ladders, side)
    side.is_stale |= price_rank <= side.best_rank

    at = end = side.start + side.depth
    while at > side.start and levels[at - 1]["price_rank"] <= price_rank:
        at -= 1
    if at == end or levels[at]["price_rank"] != price_rank:
        for place in range(end, at, -1):
            levels[place] = levels[place - 1]
        levels[at]["price_rank"], levels[at]["size"] = price_rank, change
        side.depth += 1
    elif levels[at]["size"] + change:
        levels[at]["size"] += change
    else:
        for place in range(at, end - 1):
            levels[place] = levels[place + 1]
        side.depth -= 1


@inlined
def find_best(ladders: Ladders, side_number: int, min_size: int) -> None:
    """Set the rank at which the side first totals the minimum size, and what that size costs in ranks."""
    side: Record = ladders.sides[side_number]
    if not side.is_stale:
        return
    side.is_stale, side.best_rank, side.cost = False, NONE, 0
    wanted = min_size
    for place in range(side.start + side.depth - 1, side.start - 1, -1):
        level: Record = ladders.levels[place]
        side.cost += min(level.size, wanted) * level.price_rank
        wanted -= level.size
        if wanted <= 0:
            side.best_rank = level.price_rank
            return


@inlined
def _move_to_the_end(ladders: Ladders, side: Record) -> None:
    space: Record = ladders.space[0]
    for level in range(side.depth):
        ladders.levels[space.used + level] = ladders.levels[side.start + level]
    side.start, side.room = space.used, 2 * side.room
    space.used += side.room
    space.next_move = max(space.next_move, 2 * side.room)
