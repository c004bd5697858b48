"""`mmpay demo`."""

from pathlib import Path

import click

from mmpay import options


@click.command("demo")
@click.option("--dir", "folder", type=options.FOLDER, default="mmpay-demo", show_default=True, help="Where to work.")
@click.option(
    "--month", default="2024-12", show_default=True, metavar="YYYY-MM", callback=options.check_month, help="The month."
)
@options.language
def command(folder: Path, month: str, language: str) -> None:
    """Generate a sample month, run it, and show where the results are."""
    from mmpay.engine.request import Request
    from mmpay.publish.folder import OutputFolder
    from mmpay.publish.run import run_month
    from mmpay.publish.summary import print_summary
    from mmpay.sample import generate
    from mmpay.terminal import err

    err.print(f"Generating a sample month in {folder / 'data'}...")
    generate(folder / "data", month)
    output = OutputFolder(folder / "out")
    print_summary(run_month(Request(month, folder / "data"), output, language=language), output)
