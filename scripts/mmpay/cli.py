"""The `mmpay` command. Each module of `mmpay.commands` holds one sub-command."""

import atexit
import gc
import importlib
import os
import pkgutil
import sys

import click

from mmpay import commands
from mmpay.errors import MmpayError


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="mmpay")
def cli() -> None:
    """Compute Moscow Exchange market-maker payouts and perpetual futures margin from raw order logs."""


for _module in pkgutil.iter_modules(commands.__path__):
    cli.add_command(importlib.import_module(f"{commands.__name__}.{_module.name}").command)


def _spare_needless_work() -> None:
    """Great Expectations builds many long-lived objects, which Python would rescan often and once more on exit.
    No process here multiplies matrices, so numpy's threads for that would only spin."""
    gc.set_threshold(200_000, 50, 100)
    atexit.register(gc.freeze)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def main() -> None:
    """Run the command: exit 2 for bad input and 1 for any other failure."""
    _spare_needless_work()
    try:
        cli(prog_name="mmpay")
    except MmpayError as error:
        click.echo(f"Error: {error}", err=True)
        sys.exit(error.exit_code)
    except Exception as error:
        import duckdb

        if not isinstance(error, OSError | duckdb.OperationalError | duckdb.FatalException):
            raise
        click.echo(f"Error: {error}", err=True)  # a full disk, a locked file and the like
        sys.exit(1)
