"""An outlook as one page for a desk's screen."""

from jinja2 import ChoiceLoader, PackageLoader

from mmpay.outlook.day import HEADINGS, STATES, Outlook
from mmpay.outlook.moment import as_datetime
from mmpay.reports.pages import templates


def render(outlook: Outlook) -> str:
    shared = templates()
    assert shared.loader
    environment = shared.overlay(loader=ChoiceLoader([PackageLoader(__package__), shared.loader]))
    return environment.get_template("outlook.html").render(
        vars(outlook), groups=outlook.groups, as_datetime=as_datetime, HEADINGS=HEADINGS, STATES=STATES
    )
