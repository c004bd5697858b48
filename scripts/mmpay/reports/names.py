"""File names for agreements, whose own names may hold anything."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Collection

_LONGEST = 50
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)


def file_stems(names: Collection[str]) -> dict[str, str]:
    """A name that is safe on every system stays. Any other is cleaned, and gains `~` and a hash of itself."""
    spellings = Counter(map(_folded, names))
    stems = {}
    for name in names:
        stem = re.sub(r"[^\w-]+", "-", name).strip("-")[:_LONGEST] or "agreement"
        if stem != name or spellings[_folded(name)] > 1 or _RESERVED_ON_WINDOWS.fullmatch(name):
            stem += "~" + hashlib.sha256(name.encode()).hexdigest()[:10]
        stems[name] = stem
    return stems


def _folded(name: str) -> str:
    """Names that fold alike are one file on Windows or macOS."""
    return unicodedata.normalize("NFKC", name).upper().casefold()
