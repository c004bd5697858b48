"""Size limits, set well above real use, so that a damaged or wrong file is refused before it fills memory or disk."""

MB = 1 << 20

LINE_LENGTH = 1 * MB
COLUMNS = 1_000
ROWS_ABOVE_HEADER = 50

WORKBOOK_ROWS = 1_048_576  # Excel's own
WORKBOOK_BYTES = 100 * MB
WORKBOOK_UNPACKED_BYTES = 1024 * MB

DECOMPRESSED_BYTES = 500 * 1024 * MB
COMPRESSION_RATIO = 200  # order logs reach about 20
DECOMPRESSED_BYTES_AT_ANY_RATIO = 32 * MB


def unpacked(packed: int) -> int:
    """The most bytes that so many compressed bytes may give."""
    return min(max(DECOMPRESSED_BYTES_AT_ANY_RATIO, COMPRESSION_RATIO * packed), DECOMPRESSED_BYTES)
