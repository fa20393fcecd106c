"""The options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from store.folder import DataFolder


class Format(StrEnum):
    """What goes to standard output."""

    table = "table"
    json = "json"
    csv = "csv"


class Units(StrEnum):
    """The systems of units that can be shown."""

    si = "si"
    us = "us"


DataDir = Annotated[
    Path | None,
    typer.Option("--data-dir", help="The data folder. Default: TWTUI_DATA, else your own."),
]
FormatOption = Annotated[Format, typer.Option("--format", help="What goes to standard output.")]
UnitsOption = Annotated[
    Units | None, typer.Option("--units", help="Units shown. JSON is always SI.")
]
Quotation = Annotated[
    bool, typer.Option("--quotation", help="Make the PDF a quotation with prices.")
]
Drawings = Annotated[
    bool,
    typer.Option("--drawings", help="Make the PDF or DXF a shop drawing for each type of well."),
]
Details = Annotated[
    bool,
    typer.Option("--details", help="The whole calculation, with each equation and alternative."),
]
OUT_HELP = "Write a file, by its ending: pdf, xlsx, csv, dxf, txt or json."


def group(help_text: str, *, completion: bool = False) -> typer.Typer:
    """A group of commands, with plain help and no tracebacks."""
    return typer.Typer(
        help=help_text,
        add_completion=completion,
        no_args_is_help=not completion,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )


def folder_of(context: typer.Context, data_dir: Path | None) -> DataFolder:
    """The data folder to use. `--data-dir` may stand before or after the command."""
    return DataFolder.find(data_dir or context.find_root().params.get("data_dir"))
