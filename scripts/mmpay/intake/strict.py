"""The short path: a stretch of text as a program writes it is split and typed in one step.

Only what has a single reading takes this path, so the forgiving one would give the same rows.
"""

from collections.abc import Mapping, Sequence

import polars as pl
import pyarrow as pa

from mmpay.intake.layouts import TIMESTAMP, Column

_WHOLE = "(?:0|-?[1-9][0-9]*)"
_CLOCK = r"(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\.[0-9]{1,9})?"
_MOMENT = f"20[0-9]{{2}}(?:-[0-9]{{2}}-|/[0-9]{{2}}/)[0-9]{{2}}[ T]{_CLOCK}"
_LONG_LINE = 1 << 16


class Strict:
    """Reads the cells at `places`. Those that `columns` gives as whole numbers or timestamps come in that type."""

    def __init__(
        self, header: Sequence[str], delimiter: str, places: Mapping[str, int], columns: Mapping[str, Column]
    ) -> None:
        self._delimiter, self._places = delimiter, dict(sorted(places.items(), key=lambda item: item[1]))
        types = {place: columns[name].type for name, place in self._places.items() if name in columns}
        self._moments = [name for name, place in places.items() if types.get(place) == TIMESTAMP]
        typed = {place: _WHOLE for place, type_ in types.items() if pa.types.is_integer(type_)}
        self._schema = {str(place): pl.Int64 if place in typed else pl.String for place in range(len(header))}
        typed |= {places[name]: _MOMENT for name in self._moments}
        # The first typed cell is never empty, so that neither an empty row nor a header passes.
        cells = [
            f'(?:{typed[place]}|"{typed[place]}"){"" if place == min(typed) else "?"}'
            if place in typed
            else f'(?:[^{delimiter}"\\n]*|"[^"\\n]*")'
            for place in range(len(header))
        ]
        self._lines = rf"\A(?:{f'[{delimiter}]'.join(cells)}\n)+\z" if typed else None

    def read(self, text: str) -> pl.DataFrame | None:
        """None unless every line is clean."""
        if not self._lines or any(text.find("\n", at, at + _LONG_LINE) < 0 for at in range(0, len(text), _LONG_LINE)):
            return None
        try:
            if not pl.Series([text]).str.contains(self._lines).item():
                return None
            rows = pl.read_csv(
                text.encode(),
                has_header=False,
                separator=self._delimiter,
                schema=self._schema,
                columns=list(self._places.values()),
                quote_char='"' if '"' in text else None,
            )
            rows.columns = list(self._places)
            return rows.with_columns(**{name: _timestamps(rows[name]) for name in self._moments}).rechunk()
        except (pl.exceptions.ComputeError, pa.ArrowInvalid):  # a number past 64 bits, or a date such as 31 June
            return None


def _timestamps(text: pl.Series) -> pl.Series:
    if text.str.contains("/", literal=True).any():
        text = text.str.replace_all("/", "-", literal=True)
    return pl.Series(text.to_arrow().cast(TIMESTAMP))
