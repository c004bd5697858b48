"""`mmpay run`."""

import re
from datetime import datetime
from pathlib import Path

import click

from mmpay import options


def _size(_context: click.Context, _parameter: click.Parameter, value: str | None) -> str | None:
    if value is not None and not re.fullmatch(r"[0-9]+(\.[0-9]+)? ?[MGT]i?B", value, re.IGNORECASE):
        raise click.BadParameter(f"{value!r} is not a size. Write it as 800MB or 4GB.")
    return value


@click.command("run")
@options.month
@options.data
@options.out
@options.through
@options.project
@options.language
@click.option("--strict", is_flag=True, help="Exit 2 and publish nothing if any figure is in doubt.")
@click.option("--memory-limit", metavar="SIZE", callback=_size, help="Memory for DuckDB's queries. [default: 2500MB]")
@click.option("--threads", type=click.IntRange(min=1), help="Threads for the engine, when local. [default: all cores]")
@click.option(
    "--engine",
    type=click.Choice(["duckdb", "native", "spark"]),
    default="duckdb",
    show_default=True,
    help="What reads the order log.",
)
@click.option(
    "--spark-master",
    metavar="URL",
    envvar="MMPAY_SPARK_MASTER",
    show_envvar=True,
    help="Spark master. [default: local mode]",
)
@click.option(
    "--spark-dir",
    type=options.FOLDER,
    envvar="MMPAY_SPARK_DIR",
    show_envvar=True,
    help="Scratch folder that every Spark worker sees at this path. [default: a temporary folder]",
)
def command(
    month: str,
    data: Path,
    out: Path,
    through: datetime | None,
    project: Path,
    language: str,
    strict: bool,
    memory_limit: str | None,
    threads: int | None,
    engine: str,
    spark_master: str | None,
    spark_dir: Path | None,
) -> None:
    """Check the inputs, build and test the models, and publish the month."""
    from mmpay.engine.request import Request
    from mmpay.publish.folder import OutputFolder
    from mmpay.publish.run import run_month
    from mmpay.publish.summary import print_summary

    if engine == "spark":
        from mmpay.engine.spark import require_spark

        require_spark()
    if engine == "native":
        from mmpay.native import require_native

        require_native()
    last_day = options.day_of_month(through, month)
    request = Request(month, data, last_day, engine, memory_limit, threads, spark_master, spark_dir, project)
    folder = OutputFolder(out)
    print_summary(run_month(request, folder, strict=strict, language=language), folder)
