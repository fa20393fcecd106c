"""`doctor`, `backup` and `restore`: looking after the data folder."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from screens.cli import output
from screens.cli.options import DataDir, folder_of
from store.folder import StoreError
from twtui.model.text import counted, printable


def doctor(
    context: typer.Context,
    repair: Annotated[
        bool, typer.Option("--repair", help="Restore last good copies without asking.")
    ] = False,
    data_dir: DataDir = None,
) -> None:
    """Check the data folder. Exits 1 while anything is wrong."""
    from store.doctor import examine

    folder = folder_of(context, data_dir)
    defects, left = examine(folder), 0
    mendable = [defect for defect in defects if defect.repair]
    if mendable and not repair and sys.stdin.isatty() and sys.stderr.isatty():
        for defect in mendable:
            output.tell(f"{defect.problem} {defect.cure}")
        repair = typer.confirm("Do that now?", err=True)
    for defect in defects:
        cure, mended = defect.cure, False
        if defect.repair and repair:
            try:
                defect.repair()
                cure, mended = f"Done: {cure}", True
            except StoreError as error:
                cure = str(error)
        elif defect.repair:
            cure += " `twtui doctor --repair` does this."
        if not (mended or defect.harmless):
            left += 1
        output.emit([printable(defect.problem), f"  {printable(cure)}"])
    state = (
        f"{counted(left, 'problem')} left"
        if left
        else f"{counted(len(folder.order_numbers()), 'order')}, all sound"
    )
    if not folder.root.exists():
        state = "not made yet; the first save makes it"
    output.emit([printable(f"{folder.root}: {state}.")])
    raise typer.Exit(1 if left else 0)


def backup(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(help="The zip file to write.")],
    data_dir: DataDir = None,
) -> None:
    """Write the whole data folder to one zip file."""
    from store.backup import back_up

    orders, warnings = back_up(folder_of(context, data_dir), file)
    for warning in warnings:
        output.tell(warning)
    output.tell(f"Backed up {counted(orders, 'order')}.")
    output.announce([file])
    raise typer.Exit(1 if warnings else 0)


def restore(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(help="A file written by `twtui backup`.")],
    overwrite: Annotated[
        bool,
        typer.Option(
            "--overwrite", help="Also replace sound files that differ; they are kept in copies/."
        ),
    ] = False,
    data_dir: DataDir = None,
) -> None:
    """Put a backup's files into the data folder."""
    from store.backup import restore as restore_backup

    folder = folder_of(context, data_dir)
    files = restore_backup(folder, file, overwrite=overwrite)
    output.tell(f"Restored {counted(files, 'file')} to {folder.root}.")
