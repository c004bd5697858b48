"""The manual's examples of output."""

import re

from mmpay.project import PROJECT_DIR


def examples(page):
    return re.findall(r"```text\n(.*?)```", (PROJECT_DIR / page).read_text("utf-8"), re.DOTALL)


def assert_shows(printed, example):
    """Each line of the example was printed. One that ends in three dots is cut short."""
    lines = [line.rstrip() for line in printed.splitlines()]
    for line in example.splitlines():
        assert line in lines or (line.endswith("...") and any(one.startswith(line[:-3]) for one in lines)), line
