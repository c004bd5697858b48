"""A small QSH version 4 encoder, so that the tests need no recorded file."""

from datetime import datetime, timedelta
from typing import NamedTuple

DELETED, ADD, FILL, BUY, SELL, SNAPSHOT, NON_SYSTEM, CANCEL = 1, 4, 8, 16, 32, 64, 512, 8192
ESCAPE = 0x0FFFFFFF


class Event(NamedTuple):
    time: str
    flags: int
    order_id: int
    price_steps: int
    amount: int
    deal_id: int = 0


def unsigned(value):
    low, rest = value & 0x7F, value >> 7
    return bytes([low | 0x80]) + unsigned(rest) if rest else bytes([low])


def signed(value):
    return bytes([value & 0x7F]) if -64 <= value < 64 else bytes([value & 0x7F | 0x80]) + signed(value >> 7)


def growing(step):
    return unsigned(step) if 0 <= step < ESCAPE else unsigned(ESCAPE) + signed(step)


def text(value):
    return unsigned(len(value.encode())) + value.encode()


def header(ticker="VTBR-6.16", step="1", version=4, streams=1, stream_type=0x70):
    start = b"QScalp History Data" + bytes([version]) + text("tests") + text("generated") + bytes(8)
    return start + bytes([streams, stream_type]) + text(f"Plaza2:{ticker}::1:{step}")


def encode(events, **header_fields):
    """A whole file. Fields that repeat their last value are left out, as a recorder leaves them out."""
    data = header(**header_fields)
    time = last_added = price = amount = deal_id = 0
    for event in events:
        now = (datetime.fromisoformat(event.time) - datetime.min) // timedelta(milliseconds=1)
        fields = {}
        if now != time:
            fields[1] = growing(now - time)
        if event.order_id != last_added:
            fields[2] = (growing if event.flags & ADD else signed)(event.order_id - last_added)
        if event.price_steps != price:
            fields[4] = signed(event.price_steps - price)
        if event.amount != amount:
            fields[8] = signed(event.amount)
        if event.flags & FILL:
            fields[16] = signed(0)
            if event.deal_id != deal_id:
                fields[32] = growing(event.deal_id - deal_id)
            fields[64], fields[128] = signed(-300), signed(70_000)
            deal_id = event.deal_id
        if event.flags & ADD:
            last_added = event.order_id
        time, price, amount = now, event.price_steps, event.amount
        data += growing(1) + bytes([sum(fields)]) + event.flags.to_bytes(2, "little") + b"".join(fields.values())
    return data
