import pytest
from click.testing import CliRunner

from mmpay.commands.reconcile import command


@pytest.fixture
def reconcile(sample_run, tmp_path, monkeypatch):
    """Runs the command in this process. Each positional argument is a file's lines, a flag or a path."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        words = ["--out", str(sample_run.out)]
        for number, argument in enumerate(arguments, start=1):
            if isinstance(argument, list):
                (tmp_path / f"{number}.csv").write_text("\n".join(argument) + "\n", encoding="utf-8")
            words.append(f"{number}.csv" if isinstance(argument, list) else str(argument))
        return CliRunner().invoke(command, words, catch_exceptions=False)

    return run
