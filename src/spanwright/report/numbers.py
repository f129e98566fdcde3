"""Numbers as table cells."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from spanwright.report.cells import measured
from spanwright.report.document import Column, Row, Table
from spanwright.units import Kind, Quantity, System

Series = tuple[str, Kind | None, Iterable[float | str | None] | None]

_LARGEST_IN_FULL = 1e7


@dataclass(frozen=True)
class Numbers:
    system: System

    def cell(self, value: float | str | None, kind: Kind | None) -> str:
        if value is None:
            return "-"
        if isinstance(value, str):
            return value
        if kind is None:
            return str(value)
        number, decimals = kind.convert(float(value), self.system), kind.decimals(self.system)
        return measured(f"{number:.4e}" if abs(number) >= _LARGEST_IN_FULL else f"{number:z.{decimals}f}", number)

    def brief(self, value: float, kind: Kind) -> str:
        """As a cell, less any zeros after the point."""
        text = self.cell(value, kind)
        short = text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text
        return measured(short, kind.convert(float(value), self.system))

    def with_unit(self, value: float, kind: Kind) -> str:
        return self._measured(f"{self.cell(value, kind)} {kind.unit(self.system)}".strip(), value, kind)

    def full(self, value: float, kind: Kind, digits: int = 5) -> str:
        return self._measured(Quantity(value, kind).text(self.system, digits), value, kind)

    def _measured(self, text: str, value: float, kind: Kind) -> str:
        return measured(text, kind.convert(float(value), self.system), kind.unit(self.system))

    def table(self, caption: str, series: Sequence[Series]) -> Table:
        """One column for each series that has values. A series with no kind is text."""
        present = [(title, kind, values) for title, kind, values in series if values is not None]
        columns = [
            Column(title, kind.unit(self.system) if kind else "", kind is not None) for title, kind, _ in present
        ]
        cells = [[self.cell(value, kind) for value in values] for _, kind, values in present]
        return Table(caption, columns, [Row(row) for row in zip(*cells, strict=True)])
