"""Building blocks of the schema: tables, quantities with ranges, and words from a list."""

import re
import unicodedata
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, WithJsonSchema

from spanwright.errors import offer
from spanwright.units import Kind, parse_quantity


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True, defer_build=True)


def quantity(kind: Kind, least: str, most: str) -> Any:
    """Metadata for a string with a unit. The range is wide, and is there to catch a wrong unit."""

    def read(value: object) -> float:
        unit = most.partition(" ")[2]
        if isinstance(value, int | float) and not isinstance(value, bool):
            example = f"{100 * value:g}" if kind is Kind.PERCENT and value < 1 else value
            raise ValueError(f'is a bare number. Give its unit, in quotes: "{example} {unit}", for instance.')
        if not isinstance(value, str):
            raise ValueError(f'must be a number and its unit, in quotes, such as "{most}".')
        number = parse_quantity(value, kind)
        low, high = parse_quantity(least, kind), parse_quantity(most, kind)
        slack = 1e-7 * high
        if not low - slack * (low != 0) <= number <= high + slack:
            metric = f"{kind.convert(low, 'si'):.4g} to {kind.convert(high, 'si'):,.6g} {kind.unit('si')}"
            also = f" ({metric.replace(',', '')})" if kind.unit("si") != kind.unit("us") else ""
            cause = "is negative" if number < 0 <= low else "is out of range"
            raise ValueError(f"{cause}. Give a value from {least} to {most}{also}, and check its unit.")
        # Makes a size the same number whichever unit it was written in.
        return float(f"{number:.13g}")

    return _Combined(BeforeValidator(read), measured(kind, least, most))


def measured(kind: Kind, *extremes: str) -> Any:
    """What the JSON Schema says of a number with its unit, and how that number is written out."""
    schema = {"type": "string", "x-kind": kind.name.lower(), **({"x-range": list(extremes)} if extremes else {})}
    return _Combined(WithJsonSchema(schema), with_unit(kind))


def with_unit(kind: Kind) -> PlainSerializer:
    """Metadata by which `model_dump` gives a number as a file does, so that it can be read back. Words stay words."""

    def write(value: Any) -> Any:
        if not isinstance(value, int | float):
            return value
        return f"{kind.convert(value, 'us'):.15g} {kind.unit('us').replace('1/', 'per ')}"

    return PlainSerializer(write)


def word(*choices: str) -> Any:
    """Metadata for one of a list of words, in any letter case."""

    def read(value: object) -> str:
        plain = re.sub(r"[\s_‐–]+", "-", unicodedata.normalize("NFKC", str(value)).strip().lower())
        if plain not in choices:
            raise ValueError(f"is not available. {offer(plain, choices)}")
        return plain

    return _Combined(BeforeValidator(read), WithJsonSchema({"type": "string", "enum": list(choices)}))


def number(least: float, most: float) -> Any:
    """Metadata for a plain number with no unit."""
    return Field(strict=True, ge=least, le=most, allow_inf_nan=False)


def one_or_many(value: object) -> object:
    """A single table where a list of them is allowed."""
    return [value] if isinstance(value, dict) else value


class _Combined:
    """Several pieces of metadata as one, by the protocol of `annotated_types.GroupedMetadata`."""

    __is_annotated_types_grouped_metadata__ = True

    def __init__(self, *parts: object) -> None:
        self._parts = parts

    def __iter__(self) -> Any:
        # Pydantic opens only the outermost group.
        for part in self._parts:
            yield from part if isinstance(part, _Combined) else [part]


Flag = Annotated[bool, Field(strict=True)]
Text = Annotated[str, Field(strict=True, max_length=200)]
