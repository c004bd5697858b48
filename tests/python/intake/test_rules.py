from datetime import date, time

import pytest

from mmpay.intake.seeds import rule_tables
from support.staged_folder import workbook_bytes

QUANTA = "programme,q,valid_from,starts_at,ends_at,quanta"
ROW = "rgbi_futures,1,2024-12-16,09:00,10:00,1"


def staged_lines(folder, name):
    """Less the last two columns, which give each row's origin."""
    lines = (folder.into / "rules" / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return [line.rsplit(",", 2)[0] for line in lines]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            "rules/quanta.csv",
            "Q;Programme;valid_from;starts_at;ends_at;quanta;note\n1;MY_Own;16.12.2024;9:00;10:00;1,3;x\n",
        ),
        (
            "Rules/Quanta.xlsx",
            workbook_bytes([QUANTA.split(","), ["my_own", 1, date(2024, 12, 16), time(9), time(10), 1.3]]),
        ),
    ],
    ids=["csv", "xlsx"],
)
def test_rule_rows_are_staged_as_a_clean_seed(folder, name, content):
    intake = folder.stage({name: content})
    assert intake.problems == []
    assert ("rules/quanta", "rules/quanta.csv") in [(file.input, file.staged) for file in intake.files]
    assert staged_lines(folder, "quanta") == [f"{QUANTA},source", 'my_own,1,2024-12-16,09:00:00,10:00:00,"1,3",']


def test_ids_are_read_in_lower_case_and_flags_as_true_or_false(folder):
    header = "ladder;option_type;strike_offset;valid_from;valid_to;weight;is_wide;source"
    folder.stage(
        {"rules/strike_ladders.csv": f"{header}\nWeekly;CALL;-3;01.01.2000;;7,15%;ИСТИНА;Письмо\n".encode("cp1251")}
    )
    assert staged_lines(folder, "strike_ladders")[1] == "weekly,call,-3,2000-01-01,,0.071500,true,Письмо"


def test_a_repeated_row_counts_once(folder):
    assert folder.stage({"rules/quanta.csv": f"{QUANTA},source\n{ROW},a\n{ROW},b\n"}).problems == []
    assert len(staged_lines(folder, "quanta")) == 2


@pytest.mark.parametrize(
    ("name", "content", "row", "cause"),
    [
        ("quanta.csv", f"{QUANTA}\n{ROW.replace('2024-12-16', '')}\n", 2, "valid_from is empty"),
        (
            "strike_ladders.csv",
            "ladder,option_type,strike_offset,valid_from,weight,is_wide\n",
            None,
            "valid_to not found",
        ),
        ("quantas.csv", f"{QUANTA}\n", None, "no rule table has this name"),
    ],
)
def test_a_bad_rule_file_is_named(folder, name, content, row, cause):
    problem = folder.refusal(f"rules/{name}", content)
    assert cause in problem.cause
    assert problem.row == row


def test_the_yaml_of_a_seed_says_whether_and_how_it_is_a_rule(tmp_path):
    (tmp_path / "fees.csv").write_text("tier,rate\ngold,1\n")
    (tmp_path / "seeds.yml").write_text(
        """
        seeds:
          - {name: notes}
          - name: fees
            config:
              meta: {key: [tier]}
              column_types: {rate: "decimal(9,6)", tier: varchar}
            columns:
              - {name: tier, config: {meta: {choices: [gold, silver]}}}
              - {name: rate, config: {meta: {nullable: true}}}
        """
    )
    [table] = rule_tables(tmp_path).values()
    assert table.layout.key == ("tier",)
    assert [(c.name, str(c.type), c.nullable, c.choices) for c in table.layout.columns] == [
        ("tier", "string", False, ("gold", "silver")),
        ("rate", "decimal128(9, 6)", True, ()),
    ]
