"""Has dbt describe the project. The models are built on inputs with no rows, so no one's data is needed or shown."""

import json
from datetime import date
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from mmpay.engine.dbt import Dbt
from mmpay.errors import MmpayError
from mmpay.intake.layouts import LAYOUTS
from mmpay.lineage.graph import header_of
from mmpay.progress import Progress

_SETTINGS = {"month": "2024-12", "data": "data", "skip_publishing": "true"}
# The least that input_problems accepts: a Trading Day, one before it, and an agreement, here one that has ended.
_ROWS: dict[str, list[dict[str, object]]] = {
    "calendar": [{"trading_day": date(2024, 11, 29)}, {"trading_day": date(2024, 12, 2)}],
    "agreements": [{"agreement": "", "maker": "", "programme": "", "section": "", "valid_to": date(2000, 1, 1)}],
}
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
            pq.write_table(pa.Table.from_pylist(_ROWS.get(name, []), layout.schema), file)
    for step, arguments in _STEPS.items():
        with progress.step(step):
            results = dbt.invoke(arguments, _SETTINGS)
        if failed := [f"  {result.name}: {result.message}" for result in results if result.status == "error"]:
            raise MmpayError("\n".join(["dbt failed, so no site was written.", *failed]))
    _describe_from_headers(dbt.work / "target")
    return dbt.work / "target"


def _describe_from_headers(artifacts: Path) -> None:
    """A model before the marts is described once, by the comment that opens its SQL. The site shows that."""
    manifest_file, page = artifacts / "manifest.json", artifacts / "static_index.html"
    as_built = manifest_file.read_text(encoding="utf-8")
    manifest = json.loads(as_built)
    for node in manifest["nodes"].values():
        node["description"] = node["description"] or header_of(node["raw_code"])
    described = json.dumps(manifest)
    manifest_file.write_text(described, encoding="utf-8")
    page.write_text(page.read_text(encoding="utf-8").replace(as_built, described), encoding="utf-8")
