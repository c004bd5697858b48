"""`python -m mmpay.language [CODE]` updates every catalogue, or starts that of a new language."""

import sys
from pathlib import Path

from mmpay.language import CATALOGUES
from mmpay.language.messages import update

for code in sys.argv[1:] or CATALOGUES:
    catalogue = Path(__file__).with_name(f"{code}.po")
    print(f"{catalogue}: {len(update(catalogue))} to translate")
