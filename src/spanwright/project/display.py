"""How a result shows itself in a notebook.

Results know nothing of reports, which lie above them. They ask whatever presenter the API has handed down.
"""

from collections.abc import Callable
from typing import ClassVar, Literal

Form = Literal["html", "text"]


class Displayed:
    """The hooks that IPython looks for. They keep nothing on the instance."""

    _presenter: ClassVar[Callable[[object, Form], str] | None] = None

    def _repr_html_(self) -> str | None:
        return Displayed._presenter(self, "html") if Displayed._presenter else None

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        # IPython passes over an inherited `_repr_pretty_` where a class has its own `__repr__`.
        return {"text/plain": Displayed._presenter(self, "text") if Displayed._presenter else repr(self)}


def present_with(presenter: Callable[[object, Form], str]) -> None:
    Displayed._presenter = presenter
