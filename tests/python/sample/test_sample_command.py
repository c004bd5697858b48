import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from click.testing import CliRunner

from mmpay.commands.sample import command
from mmpay.errors import InputError
from mmpay.sample import files


def sample(*arguments):
    return CliRunner().invoke(command, list(map(str, arguments)))


def test_an_earlier_sample_is_replaced_whole(tmp_path):
    folder = tmp_path / "образец [1]"
    files.write(folder / "order_log" / "2024-12-02.parquet", {"seq": [1]})
    result = sample(folder, "--month", "2027-01")
    assert result.exit_code == 0
    assert f"--data '{folder}'" in result.output
    assert {path.name[:7] for path in (folder / "order_log").iterdir()} == {"2027-01"}


@pytest.mark.parametrize(
    "put_own_file",
    [
        pytest.param(lambda path: path.write_text("notes"), id="text"),
        pytest.param(lambda path: path.touch(), id="empty"),
        pytest.param(lambda path: pq.write_table(pa.table({"seq": [1]}), path), id="parquet"),
        pytest.param(lambda path: pq.write_table(pq.read_table(path.with_stem("a")), path), id="saved again"),
        pytest.param(lambda path: path.symlink_to(path.parent), id="link"),
    ],
)
def test_a_folder_with_any_other_file_is_refused_and_left_alone(tmp_path, put_own_file):
    files.write(tmp_path / "trades" / "a.parquet", {"seq": [1]})
    put_own_file(tmp_path / "trades" / "own.parquet")
    error = sample(tmp_path).exception
    assert isinstance(error, InputError)
    assert "own.parquet" in str(error)
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["a.parquet", "own.parquet", "trades"]


@pytest.mark.parametrize("arguments", [("--month", "2024-13"), ("--seed", "-1"), ("--scale", "0")])
def test_a_bad_option_is_named(tmp_path, arguments):
    result = sample(tmp_path, *arguments)
    assert result.exit_code == 2
    assert arguments[0] in result.output


def test_a_month_before_the_rules_is_refused(tmp_path):
    assert "the rules start on 2000-01-01" in str(sample(tmp_path, "--month", "2000-01").exception)


def test_earlier_reports_are_replaced_unless_one_was_edited(tmp_path):
    (tmp_path / "agreements.csv").write_text("generated")
    files.list_text_files(tmp_path)
    (tmp_path / "agreements.csv").write_text("edited")
    with pytest.raises(InputError, match=r"holds agreements\.csv"):
        files.clear(tmp_path)

    (tmp_path / "agreements.csv").write_text("generated")
    files.clear(tmp_path)
    assert list(tmp_path.iterdir()) == []
