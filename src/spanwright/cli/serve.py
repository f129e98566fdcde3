"""The `serve` command."""

from pathlib import Path
from typing import Annotated

import typer


def serve(
    file: Annotated[Path | None, typer.Argument(metavar="[FILE]", help="A project to open.")] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="Default: 8742, or the next that is free. 0 takes any.")
    ] = None,
    browser: Annotated[bool, typer.Option("--browser/--no-browser", help="Open the page in the browser.")] = True,
    time_limit: Annotated[int, typer.Option(min=1, metavar="SECONDS", help="Stop a longer calculation.")] = 120,
) -> None:
    """Design in the browser, on a page served to this computer alone."""
    from spanwright.web import server

    server.serve(file, port, time_limit, browser)
