"""From a result to one document tree, and from the tree to the terminal, HTML, PDF or a spreadsheet."""

import importlib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from spanwright.errors import InputError

# For each class of result, the module with its `document(result)` and its `screen(result, full)`.
_DOCUMENTS = {
    "Result": "girder_report",
    "Optimization": "optimize_report",
    "FrameResult": "frame.documents",
    "PlatesResult": "plates.documents",
    "SegmentalResult": "segmental.documents",
    "BoxCostResult": "box_cost.documents",
}
# For each file ending, the module with its `render(document)`.
_RENDERERS = {".pdf": "pdf", ".html": "html", ".htm": "html", ".xlsx": "xlsx"}


def documents_for(result: object) -> Any:
    if type(result).__name__ not in _DOCUMENTS:
        raise TypeError("A report is written from a result, as given by design(project) or analyze(project).")
    return importlib.import_module(f"{__name__}.{_DOCUMENTS[type(result).__name__]}")


def renderer_for(path: Path, kind: str | None = None) -> Callable[[object], str | bytes]:
    """The format that a report's file ending names. HTML is text, and the others are bytes.

    Given the `kind` of project, it also refuses a drawing of what has none.
    """
    ending = path.suffix.lower()
    if ending == ".dxf":
        _check_drawable(kind, path)
        return partial(_drawing, path)
    if ending not in _RENDERERS:
        problem = "is not a kind of report that can be written. End the name in .html, .pdf, .xlsx or .dxf."
        raise InputError(problem, file=str(path))
    return partial(_render, _RENDERERS[ending])


def _render(module: str, result: object) -> Any:
    document = documents_for(result).document(result)
    return importlib.import_module(f"{__name__}.{module}").render(document)


def _check_drawable(kind: str | None, path: Path) -> None:
    if kind in ("frame", "plates"):
        raise InputError(
            f"cannot be drawn for a {kind} project, only for girder, segmental and box-cost ones. "
            "End the name in .html, .pdf or .xlsx.",
            file=str(path),
        )


def _drawing(path: Path, result: Any) -> bytes:
    documents = documents_for(result)
    _check_drawable(result.project.kind, path)
    from spanwright.report import dxf

    try:
        return dxf.render(result, documents.document(result))
    except InputError as error:
        raise InputError(error.problem, file=str(path)) from None
