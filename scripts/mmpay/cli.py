"""The `mmpay` command. Each module of `mmpay.commands` holds one sub-command."""

import importlib
import pkgutil
import sys

import click

from mmpay import collect_garbage_rarely, commands
from mmpay.errors import MmpayError


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="mmpay")
def cli() -> None:
    """Compute Moscow Exchange market-maker payouts and perpetual futures margin from raw order logs."""


for _module in pkgutil.iter_modules(commands.__path__):
    cli.add_command(importlib.import_module(f"{commands.__name__}.{_module.name}").command)


def main() -> None:
    """Run the command: exit 2 for bad input and 1 for any other failure."""
    collect_garbage_rarely()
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
