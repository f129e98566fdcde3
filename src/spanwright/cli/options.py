"""Arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

File = Annotated[Path, typer.Argument(metavar="FILE", help="The project file (TOML).")]
Json = Annotated[bool, typer.Option("--json", help="Write the result as JSON, and nothing else.")]


class Units(StrEnum):
    US = "us"
    SI = "si"
