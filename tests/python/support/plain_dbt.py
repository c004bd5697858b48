"""Plain dbt, called as a team's scheduler calls it: by its own command, with --vars."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import yaml

from mmpay.project import PROJECT_DIR
from support.results import query
from support.teams import DESK_TOTALS, copy_project, desk_month

# The team's own mart, hook and test. Its variable FAULT breaks one of them, or the contract of payouts.
OWN_FILES = {
    "models/marts/desk/desk_totals.sql": ""
    "{{ config(post_hook='create or replace table main_seeds.hooked as select 1') }}"
    "select * {{ 'exclude (month)' if env_var('FAULT', '') == 'month' }} from (" + DESK_TOTALS + ")",
    "tests/data/signed_off.sql": "select * from {{ ref('desk_totals') }} where {{ env_var('FAULT', '') == 'test' }}",
}


class Team:
    """A working directory with a profile, a database and dbt's artifacts. Its target `dev` shares the database."""

    def __init__(self, root, project, **settings):
        self.root, self.project = root, project
        profiles = yaml.safe_load((PROJECT_DIR / "profiles.yml").read_text())
        shipped = profiles["mmpay"]["outputs"]["duckdb"]
        shipped["config_options"] |= settings
        profiles["mmpay"]["outputs"] = {"duckdb": shipped, "dev": shipped | {"schema": "dev"}}
        (root / "profiles.yml").write_text(yaml.safe_dump(profiles))

    def dbt(self, *arguments, fault="", **variables):
        """The exit code and what was printed."""
        command = [Path(sys.executable).with_name("dbt"), *arguments, f"--project-dir={self.project}"]
        command += [f"--target-path={self.root / 'target'}"] * (arguments[0] != "deps")
        command += ["--vars", yaml.safe_dump(variables)] * bool(variables)
        result = subprocess.run(
            [*command, "--no-use-colors", "--log-level-file=none"],
            cwd=self.root,
            env=os.environ | {"FAULT": fault},
            capture_output=True,
            text=True,
            check=False,
        )
        return result.returncode, result.stdout

    def succeed(self, *arguments, **options):
        code, output = self.dbt(*arguments, **options)
        assert code == 0, output
        return output

    def fail(self, *arguments, **options):
        code, output = self.dbt(*arguments, **options)
        assert code != 0, output
        return output

    def given(self, name, month):
        """Put a month's inputs in place, and return its vars. With the same vars, dbt need not parse again."""
        shutil.rmtree(self.root / "data", ignore_errors=True)
        month.write(self.root / "data")
        return {"month": name, "data": "data"}

    def paid(self, schema):
        return dict(query(self.root, f"select month, sum(amount) from {schema}.payouts group by 1"))


def publish_december(folder):
    """A team's copy of the project in `folder/project`, and in `folder/work` its first month, which paid 125,050."""
    project = copy_project(folder / "project", OWN_FILES)
    payouts = project / "models/marts/pay/payouts.sql"
    payouts.write_text(
        "select * {{ 'replace (amount::double as amount)' if env_var('FAULT', '') == 'contract' }} "
        f"from (\n{payouts.read_text()})"
    )
    (folder / "work").mkdir()
    team = Team(folder / "work", project)
    december = team.given("2024-12", desk_month("2024-12"))
    team.succeed("seed", **december)
    team.succeed("run", **december)
