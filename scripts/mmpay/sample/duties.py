"""What a programme asks of a maker, and who takes it on."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Duty:
    """One contract to be quoted through one quantum."""

    contract: str
    start: int
    end: int
    min_size: int
    limit: float  # close to the programme's spread limit, or under it
    min_presence: float


@dataclass(frozen=True)
class Agreement:
    name: str
    maker: str
    programme: str
    section: str
    instruments: tuple[int, ...]
    tightness: float  # the maker's usual spread, as a share of the limit
