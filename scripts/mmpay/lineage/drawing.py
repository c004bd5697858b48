"""Lays a trail out: each step in its lane, one row below the lowest step that it reads."""

from dataclasses import dataclass

from mmpay.lineage.trail import Trail

WIDTH, HEIGHT = 204, 62
_GAP_X, _GAP_Y, _LANES = 18, 30, 3


@dataclass(frozen=True)
class Drawing:
    """`corners` holds the top left of each box by its id. The paths are SVG."""

    width: int
    height: int
    corners: dict[str, tuple[int, int]]
    arrows: list[str]
    ties: list[str]


def draw(trail: Trail) -> Drawing:
    rows: dict[str, int] = {}
    for step in trail.steps:
        rows[step.id] = 1 + max((rows.get(earlier.id, 0) for earlier in step.after), default=-1)
    places = {step.id: (step.lane, rows[step.id]) for step in trail.steps}
    places |= {box.id: (box.lane, rows[box.beside.id]) for box in trail.folded}
    corners = {name: (lane * (WIDTH + _GAP_X), row * (HEIGHT + _GAP_Y)) for name, (lane, row) in places.items()}
    return Drawing(
        width=_LANES * (WIDTH + _GAP_X) - _GAP_X,
        height=max(y for _, y in corners.values()) + HEIGHT,
        corners=corners,
        arrows=[_arrow(corners[earlier.id], corners[step.id]) for step in trail.steps for earlier in step.after],
        ties=[_tie(*sorted([corners[box.id], corners[box.beside.id]])) for box in trail.folded],
    )


def _arrow(start: tuple[int, int], end: tuple[int, int]) -> str:
    """Down its own lane, and across in the last gap. Arrows from other lanes land off centre, and so apart."""
    lean = (start[0] > end[0]) - (start[0] < end[0])
    from_x, to_x, turn = start[0] + WIDTH // 2, end[0] + WIDTH // 2 + lean * WIDTH // 4, end[1] - _GAP_Y // 2 - 2
    from_x -= lean * WIDTH // 4
    return f"M{from_x} {start[1] + HEIGHT}V{turn}H{to_x}V{end[1] - 1}"


def _tie(left: tuple[int, int], right: tuple[int, int]) -> str:
    return f"M{left[0] + WIDTH} {left[1] + HEIGHT // 2}H{right[0]}"
