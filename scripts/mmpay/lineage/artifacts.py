"""Has dbt describe the project. The models are built on inputs with no rows, so no one's data is needed or shown."""

from datetime import date
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from mmpay.engine.dbt import Dbt
from mmpay.errors import MmpayError
from mmpay.intake.layouts import CALENDAR, LAYOUTS
from mmpay.progress import Progress

_SETTINGS = {"month": "2024-12", "data": "data"}
# A month must have a Trading Day, and one before it.
_CALENDAR_ROWS = [{"trading_day": date(2024, 11, 29)}, {"trading_day": date(2024, 12, 2)}]
_STEPS = {
    "Building the models on empty inputs": ["build", "--resource-type", "seed", "--resource-type", "model"],
    "Describing the models and tests": ["docs", "generate", "--static"],
}


def build_artifacts(dbt: Dbt, progress: Progress) -> Path:
    """Returns the folder with manifest.json, catalog.json and static_index.html."""
    data = dbt.work / _SETTINGS["data"]
    data.mkdir()
    for name, layout in LAYOUTS.items():
        with (data / f"{name}.parquet").open("wb") as file:
            pq.write_table(pa.Table.from_pylist(_CALENDAR_ROWS if layout is CALENDAR else [], layout.schema), file)
    for step, arguments in _STEPS.items():
        with progress.step(step):
            results = dbt.invoke(arguments, _SETTINGS)
        if failed := [f"  {result.name}: {result.message}" for result in results if result.status == "error"]:
            raise MmpayError("\n".join(["dbt failed, so no site was written.", *failed]))
    return dbt.work / "target"
