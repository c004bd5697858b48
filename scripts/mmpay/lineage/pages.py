"""Renders the site's own pages: the trails, their steps and the index of clauses. They hold no script."""

import re
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import get_lexer_by_name

from mmpay.lineage import drawing
from mmpay.lineage.clauses import index_clauses, read_seeds
from mmpay.lineage.graph import Model, Node, read_models
from mmpay.lineage.trail import Trail, read_trails
from mmpay.wording import counted

FRONT_PAGE = "index.html"
_PAGES = (FRONT_PAGE, "steps.html", "clauses.html")


def render_pages(manifest: Node, project: Path) -> dict[str, str]:
    models, seeds = read_models(manifest), read_seeds(manifest, project)
    trails = read_trails(manifest, models)
    context = {
        "trails": trails,
        "step_of": {model.name: step for trail in trails for step in reversed(trail.steps) for model in step.models},
        "clauses": index_clauses(manifest, unfolded(models, trails), seeds),
        "readings": {row["reading"]: row for row in seeds["readings"]},
        "drawing": drawing,
    }
    templates = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"counted": counted, "coloured": _coloured, "anchor": lambda text: re.sub(r"\W+", "-", text)}
    return {name: templates.get_template(name).render(context, page=name) for name in _PAGES}


def unfolded(models: dict[str, Model], trails: list[Trail]) -> list[Model]:
    folded = {model.name for trail in trails for box in trail.folded for model in box.models}
    return [model for model in models.values() if model.name not in folded]


def _coloured(sql: str) -> Markup:
    return Markup(highlight(sql, get_lexer_by_name("sql+jinja"), HtmlFormatter(nowrap=True)))
