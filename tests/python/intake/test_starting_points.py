"""`mmpay init`, `mmpay rules --export` and the examples in the docs."""

import re
from pathlib import Path

from click.testing import CliRunner

from mmpay.commands import init, rules
from mmpay.intake.layouts import LAYOUTS
from mmpay.intake.prepare import prepare
from mmpay.intake.seeds import rule_tables
from support.staged_folder import ORDER_LOG_HEADER

DOCS = Path(__file__).parents[3] / "docs" / "inputs.md"


def run(module, *arguments):
    result = CliRunner().invoke(module.command, [str(argument) for argument in arguments])
    assert result.exit_code == 0, result.output
    return result.output


def test_empty_templates_sit_beside_imported_files(folder):
    run(init, folder.data)
    folder.write({"order_log/day.csv": f"{ORDER_LOG_HEADER}2024-12-02 10:00:00,1,A100001,Si,1,,cancel,,\n"})
    intake = prepare(folder.data, folder.into)
    assert intake.problems + intake.warnings == []
    assert intake.present == set(LAYOUTS) - {"exchange_positions", "days_off", "deliveries"}
    assert {file.path: file.rows for file in intake.files if file.rows} == {"order_log/day.csv": 1}


def test_init_leaves_what_the_user_has(folder):
    folder.write({"calendar.csv": "mine", "Contracts.xlsx": "mine"})
    assert "Kept your calendar" in run(init, folder.data)
    assert (folder.data / "calendar.csv").read_text() == "mine"
    assert not (folder.data / "contracts.csv").exists()


def test_exported_rules_read_back_whole(folder):
    run(rules, "--export", folder.data / "rules")
    intake = folder.stage({})
    assert intake.problems + intake.warnings == []
    for name, table in rule_tables().items():
        shipped = table.shipped.read_text(encoding="utf-8").splitlines()
        staged = (folder.into / "rules" / f"{name}.csv").read_text(encoding="utf-8").splitlines()
        assert (staged[0], len(staged)) == (shipped[0] + ",source_file,source_row", len(shipped))


def test_export_leaves_the_users_rules(folder):
    folder.write({"quanta.csv": "mine"})
    run(rules, "--export", folder.data)
    assert (folder.data / "quanta.csv").read_text() == "mine"
    assert (folder.data / "prizes.csv").exists()


def test_the_docs_show_every_input_with_all_its_columns_and_a_valid_row(folder):
    examples = dict(re.findall(r"^### (\w+)\n.*?```csv\n(.*?)```", DOCS.read_text(encoding="utf-8"), re.S | re.M))
    assert {name: text.splitlines()[0].split(",") for name, text in examples.items()} == {
        name: layout.names for name, layout in LAYOUTS.items()
    }
    intake = folder.stage({f"{name}.csv": text for name, text in examples.items()})
    assert intake.problems + intake.warnings == []
    assert all(file.rows for file in intake.files)
