"""Decodes the order log stream of the QScalp history format, version 4.

Numbers are LEB128, and most are steps from the previous row. A field that a row leaves out keeps its last value.
"""

from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from typing import IO, NamedTuple

SIGNATURE = b"QScalp History Data"

DELETED = 1
ADD = 4
FILL = 8
BUY = 16
SELL = 32
SNAPSHOT = 64
NON_SYSTEM = 512

_VERSION = 4
_ORDER_LOG_STREAM = 0x70
_SIGNED_STEP_FOLLOWS = 0x0FFFFFFF
_MAX_NUMBER_BITS = 70
_MAX_TEXT_BYTES = 4096
_CHUNK_BYTES = 1 << 16


class QshError(Exception):
    """The bytes are not a version 4 order log. The text says why."""


class Header(NamedTuple):
    ticker: str
    price_step: Decimal


class Row(NamedTuple):
    flags: int
    milliseconds: int  # Moscow time, counted from the start of year 1
    order_id: int
    price_steps: int
    amount: int
    deal_id: int  # 0 unless the row is a fill


class Decoder:
    """Reads `header()` and then `rows()` from a stream of uncompressed bytes."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._bytes = (byte for chunk in iter(lambda: stream.read(_CHUNK_BYTES), b"") for byte in chunk)

    def header(self) -> Header:
        self._take(len(SIGNATURE))
        if (version := self._byte()) != _VERSION:
            raise QshError(f"it is QSH version {version}, and only version {_VERSION} is read")
        self._text()  # the recording program
        self._text()  # a comment
        self._take(8)  # when the recording started
        if (streams := self._byte()) != 1:
            raise QshError(f"it holds {streams} streams, and only files of one stream are read")
        if self._byte() != _ORDER_LOG_STREAM:
            raise QshError("its stream is not an order log (OrdLog)")
        return _instrument(self._text())

    def rows(self) -> Iterator[Row]:
        milliseconds = last_added = price = amount = deal_id = 0
        for first_byte in self._bytes:
            self._growing(first_byte)  # when the recorder received the row
            present = self._byte()
            flags = self._byte() | self._byte() << 8
            if present & 1:
                milliseconds += self._growing(self._byte())
            order_id = last_added
            if present & 2 and flags & ADD:
                order_id = last_added = last_added + self._growing(self._byte())
            elif present & 2:
                order_id += self._signed()
            if present & 4:
                price += self._signed()
            if present & 8:
                amount = self._signed()
            if flags & FILL:
                if present & 16:
                    self._signed()  # the amount left
                if present & 32:
                    deal_id += self._growing(self._byte())
                if present & 64:
                    self._signed()  # the deal's price
                if present & 128:
                    self._signed()  # open interest
            yield Row(flags, milliseconds, order_id, price, amount, deal_id if flags & FILL else 0)

    def _byte(self) -> int:
        byte = next(self._bytes, None)
        if byte is None:
            raise QshError("it is cut short")
        return byte

    def _take(self, count: int) -> bytes:
        return bytes(self._byte() for _ in range(count))

    def _text(self) -> str:
        length, _ = self._unsigned(self._byte())
        if length > _MAX_TEXT_BYTES:
            raise QshError("its header is damaged")
        return self._take(length).decode(errors="replace")

    def _unsigned(self, byte: int) -> tuple[int, int]:
        """The number that starts with this byte, and its width in bits."""
        value, bits = byte & 0x7F, 7
        while byte & 0x80:
            if bits == _MAX_NUMBER_BITS:
                raise QshError("a number is longer than 64 bits")
            byte = self._byte()
            value |= (byte & 0x7F) << bits
            bits += 7
        return value, bits

    def _signed(self) -> int:
        value, bits = self._unsigned(self._byte())
        return value - (1 << bits) if value >> (bits - 1) else value

    def _growing(self, first_byte: int) -> int:
        step, _ = self._unsigned(first_byte)
        return self._signed() if step == _SIGNED_STEP_FOLLOWS else step


def _instrument(text: str) -> Header:
    try:
        _connector, ticker, _aux, _id, step_text = text.split(":")
        step = Decimal(step_text.replace(",", "."))
    except (ValueError, InvalidOperation):
        raise QshError(f"its instrument {text!r} is not connector:ticker:aux:id:step") from None
    if not ticker.strip() or not ticker.isprintable() or "\N{REPLACEMENT CHARACTER}" in ticker:
        raise QshError(f"its instrument {text!r} has no readable ticker")
    if not step.is_finite() or not Decimal("0.000001") <= step <= 1_000_000 or step != round(step, 6):
        raise QshError(f"its price step {step_text!r} is not a positive number of at most six decimals")
    return Header(ticker.strip(), round(step, 6))
