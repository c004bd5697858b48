"""Runs the command as a user does."""

import os
import subprocess
import sys

COMMAND = [sys.executable, "-m", "mmpay"]


def mmpay(*arguments, env=None, cwd=None):
    result = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | (env or {}),
        cwd=cwd,
        check=False,
    )
    assert "Traceback" not in result.stderr, result.stderr
    return result


def run_without(package, engine, folder):
    """`mmpay run` on an engine, where a package is not installed."""
    program = f"import sys; sys.modules[{package!r}] = None; from mmpay.cli import main; main()"
    arguments = ["run", "--month", "2024-12", "--data", folder, "--out", folder, "--engine", engine]
    return subprocess.run([sys.executable, "-c", program, *arguments], capture_output=True, text=True, check=False)


def succeed(*arguments, **options):
    result = mmpay(*arguments, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result


def run(month, data, out, *flags, **options):
    return succeed("run", "--month", month, "--data", data, "--out", out, *flags, **options)
