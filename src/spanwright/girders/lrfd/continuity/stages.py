"""The stages at which a pier's connection is checked, each with what exists on its day."""

from dataclasses import dataclass

from spanwright.girders.lrfd.continuity.envelope import Envelope

IN_SERVICE = "in service"
BEFORE_RAILS = "before the rails"
BEFORE_DECK = "before the deck"


@dataclass(frozen=True)
class Stage:
    """`envelope` holds the restraint up to the stage's end. `maturity` is the share of f'c that the diaphragm has.

    With `pouring`, the wet deck is advancing along the bare girders.
    """

    name: str
    envelope: Envelope
    maturity: float = 1.0
    pouring: bool = False

    @property
    def has_deck(self) -> bool:
        return self.name != BEFORE_DECK

    @property
    def in_service(self) -> bool:
        """Whether there are rails, a wearing surface and traffic."""
        return self.name == IN_SERVICE

    def label(self, limit_state: str) -> str:
        return limit_state if self.in_service else f"{limit_state}, {self.name}"
