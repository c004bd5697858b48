"""`mmpay lineage`: an offline site with the trails, the index of clauses, every model and column-level lineage."""

import shutil
import tempfile
from pathlib import Path

from mmpay.engine.dbt import Dbt
from mmpay.errors import InputError, Problem
from mmpay.files import read_json
from mmpay.lineage.artifacts import build_artifacts
from mmpay.lineage.columns import write_column_lineage
from mmpay.lineage.pages import FRONT_PAGE, render_pages
from mmpay.progress import Progress

_MARK = '<meta name="generator" content="mmpay lineage">'


def write_site(folder: Path, project: Path) -> Path:
    """Write the site, or replace an earlier one. Returns its front page."""
    front_page = folder / FRONT_PAGE
    is_earlier_site = front_page.is_file() and _MARK.encode() in front_page.read_bytes()
    if folder.exists() and any(folder.iterdir()) and not is_earlier_site:
        cause = "the folder holds files that are not an earlier lineage site"
        raise InputError(Problem(str(folder), cause, "Choose a new or empty folder."))
    folder.mkdir(parents=True, exist_ok=True)
    progress = Progress()
    with tempfile.TemporaryDirectory(prefix="mmpay-") as work, Dbt(Path(work), progress, project) as dbt:
        artifacts = build_artifacts(dbt, progress)
        pages = render_pages(read_json(artifacts / "manifest.json"), project)
        with progress.step("Tracing the columns"):
            columns = write_column_lineage(artifacts)
        for name, page in pages.items():
            (folder / name).write_text(page, encoding="utf-8")
        shutil.copyfile(artifacts / "static_index.html", folder / "models.html")
        shutil.copyfile(columns / "index.html", folder / "columns.html")
        shutil.copyfile(columns / "colibri-manifest.json", folder / "columns.json")
    return front_page
