"""The tree of commands, and those that open the app."""

from typing import Annotated

import typer

from screens.cli import maintenance, orders, reference, tags
from screens.cli.options import DataDir, UnitsOption, folder_of, group
from screens.runtime.settings import Settings
from twtui import __version__

cli = group(
    "Design and check thermowells. With no command, opens the app.\n\n"
    "Exit status: 0 every tag passes; 1 some tag is FAIL or REVIEW; 2 a row, "
    "the file or the call is unusable.",
    completion=True,
)
Ascii = Annotated[
    bool, typer.Option("--ascii", help="Draw with ASCII only, for a terminal without UTF-8.")
]


@cli.callback(invoke_without_command=True)
def root(
    context: typer.Context,
    data_dir: DataDir = None,
    units: UnitsOption = None,
    ascii_only: Ascii = False,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Take the options that stand before any command; with no command, open the app."""
    if version:
        typer.echo(f"twtui {__version__}")
        raise typer.Exit
    Settings.override(units=units, ascii_only=ascii_only)
    if context.invoked_subcommand is None:
        from screens.launch import launch

        raise typer.Exit(launch(folder_of(context, data_dir)))


@cli.command()
def consult(
    context: typer.Context,
    data_dir: DataDir = None,
    units: UnitsOption = None,
    ascii_only: Ascii = False,
) -> None:
    """Open the app at the first question of a new consultation."""
    from screens.launch import launch

    Settings.override(units=units, ascii_only=ascii_only)
    raise typer.Exit(launch(folder_of(context, data_dir), consult=True))


cli.command("check", help="Check the wells of a tag list.")(tags.run)
cli.command("design", help="Design a well for each tag of a tag list.")(tags.run)
for command in (tags.template, maintenance.doctor, maintenance.backup, maintenance.restore):
    cli.command()(command)
cli.add_typer(orders.cli, name="orders")
cli.add_typer(reference.cli, name="reference")
