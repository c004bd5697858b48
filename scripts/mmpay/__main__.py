"""Lets `python -m mmpay` stand in for the `mmpay` command."""

from mmpay.cli import main

main()
