"""Terminal output. Markup is off everywhere, so users' text is shown as typed."""

import sys

from rich.console import Console

# In a file or a pipe, tables are not folded to 80 columns.
out = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, width=None if sys.stdout.isatty() else 250)
err = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)
