"""Writes each kind of input into the staged folder, in bounded memory."""

import shutil
from collections.abc import Sequence
from pathlib import Path

import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

from mmpay.errors import Problem
from mmpay.intake.discovery import RULES, Source
from mmpay.intake.findings import Findings
from mmpay.intake.header import check_columns
from mmpay.intake.layouts import LAYOUTS, SOURCE_FILE, SOURCE_ROW, Layout
from mmpay.intake.parquet import is_parquet, is_ready_for_dbt, open_parquet, stored_warning
from mmpay.intake.record import InputFile, Intake
from mmpay.intake.seeds import CITATION, RuleTable
from mmpay.intake.tables import read_table
from mmpay.language.notes import note

RULE_ROWS = "rule_rows"

_FILE_FIELD = pa.field(SOURCE_FILE, pa.string())
_ROW_FIELD = pa.field(SOURCE_ROW, pa.int64())


def stage_table(layout: Layout, sources: Sequence[Source], into: Path, intake: Intake) -> None:
    """All files of a reference input as one Parquet file, each row naming the file and row that it came from."""
    staged = f"{layout.name}.parquet"
    _write_together(layout, sources, into / staged, staged, intake)


def stage_log(layout: Layout, source: Source, into: Path, intake: Intake) -> None:
    """One file of a log: a link to it if dbt can read it as it stands, or else a converted copy."""
    staged = f"{layout.name}/{source.sha256}.parquet"
    (into / layout.name).mkdir(exist_ok=True)
    with intake.reading(source.name) as findings:
        _repeat_stored_warning(source, intake)
        rows = _link_if_ready(layout, source, into / staged, findings)
        if rows is None:
            with (into / staged).open("wb") as file, pq.ParquetWriter(file, layout.schema.append(_ROW_FIELD)) as writer:
                rows = _copy_rows(layout, source, writer, findings)
        intake.files.append(InputFile(source.input, source.name, source.sha256, rows, staged))


def faults_in_linked_logs(files: Sequence[InputFile], into: Path) -> list[Problem]:
    """Read every value of the logs that were only linked. This is slow, so it waits until an engine has failed."""
    found = Intake()
    for file in files:
        if (link := into / file.staged).is_symlink():
            with found.reading(file.path) as findings:
                for _ in read_table(link, LAYOUTS[file.input], findings):
                    pass
    return found.problems


def stage_rules(table: RuleTable, sources: Sequence[Source], into: Path, intake: Intake) -> None:
    """The user's rows of a rule table with their origin: as a clean CSV for dbt, and in Parquet for the gate."""
    name = table.layout.name
    staged, with_origin = f"{RULES}/{name}.csv", into / RULE_ROWS / f"{name}.parquet"
    for folder in (RULES, RULE_ROWS):
        (into / folder).mkdir(exist_ok=True)
    _write_together(table.layout, sources, with_origin, staged, intake)
    compared = [column for column in table.layout.names if column != CITATION]
    rows = pl.read_parquet(with_origin.read_bytes()).unique(compared, keep="first", maintain_order=True)
    with (into / staged).open("wb") as file:
        rows.write_csv(file, time_format="%H:%M:%S")


def _write_together(layout: Layout, sources: Sequence[Source], target: Path, staged: str, intake: Intake) -> None:
    schema = layout.schema.append(_FILE_FIELD).append(_ROW_FIELD)
    with target.open("wb") as file, pq.ParquetWriter(file, schema) as writer:
        for source in sources:
            with intake.reading(source.name) as findings:
                _repeat_stored_warning(source, intake)
                rows = _copy_rows(layout, source, writer, findings)
                intake.files.append(InputFile(source.input, source.name, source.sha256, rows, staged))


def _copy_rows(layout: Layout, source: Source, writer: pq.ParquetWriter, findings: Findings) -> int:
    rows = 0
    for batch in read_table(source.path, layout, findings, source.folder_columns):
        named = batch.with_columns(pl.lit(source.name).alias(SOURCE_FILE))
        writer.write_table(named.select(writer.schema.names).to_arrow().cast(writer.schema))
        rows += len(batch)
    return rows


def _link_if_ready(layout: Layout, source: Source, target: Path, findings: Findings) -> int | None:
    """The number of rows linked, or None if the file needs converting."""
    if source.folder_columns or not is_parquet(source.path):
        return None
    with open_parquet(source.path, source.name) as file:
        if not is_ready_for_dbt(file, layout):
            return None
        check_columns(file.schema_arrow.names, layout, findings)
        rows: int = file.metadata.num_rows
    try:
        target.symlink_to(source.path.resolve())
    except OSError:  # Windows without developer mode, and some network drives
        shutil.copyfile(source.path, target)
    return rows


def _repeat_stored_warning(source: Source, intake: Intake) -> None:
    if is_parquet(source.path):
        with open_parquet(source.path, source.name) as file:
            if warning := stored_warning(file):
                remedy = note("This note was stored by `mmpay import`, and stays until the file is replaced.")
                intake.warnings.append(Problem(source.name, warning, remedy))
