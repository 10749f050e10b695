"""Declaring an input once. Validation, controls, the JSON Schema and the docs derive from it."""

import re
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Annotated, Any, Literal, TypeVar, cast

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, Strict
from pydantic_core import PydanticUndefined

T = TypeVar("T")

DAYS_PER_YEAR = 365

Display = Literal["number", "whole", "year", "percent", "per_thousand", "date", "days"]
"""How a page shows a stored value: `date` and `days` are stored as fractions of a year."""

SCALES: dict[Display, float] = {"percent": 100, "per_thousand": 1000, "days": DAYS_PER_YEAR}
"""What a stored value is multiplied by to be shown."""

Whole = Annotated[
    int, BeforeValidator(lambda v: int(v) if isinstance(v, float) and v.is_integer() else v)
]
"""An integer, which some programs write as 3.0."""

Number = Annotated[float, Strict()]

_NOT_TEXT = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def _one_line(text: str) -> str:
    if _NOT_TEXT.search(text):
        raise ValueError("use one line of text, without tabs or control characters")
    return text


Line = Annotated[str, Strict(), AfterValidator(_one_line)]


class Frozen(BaseModel):
    """An immutable input that refuses unknown fields."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def unused_fields(self) -> tuple[str, ...]:
        """Fields that the values of others leave without effect."""
        return ()

    def hidden_fields(self) -> tuple[str, ...]:
        """Those of them that have no control on the page."""
        return self.unused_fields()

    def stand_ins(self) -> dict[str, Any]:
        """What each field that is null stands for at present."""
        return {}

    def usual_range(self, name: str) -> tuple[float, float, float] | None:
        """A field's usual value, and the ends of its range about that."""
        return None

    def plausible_ranges(self) -> dict[str, tuple[float, float]]:
        """By field, where more is known than its value."""
        return {}


@dataclass(frozen=True)
class Quantity:
    """What a numeric field means, and the values it may take."""

    label: str
    help: str
    low: float
    high: float
    below_high: bool = False
    unit: str = ""
    symbol: str = ""
    display: Display = "number"
    span: tuple[float, float] | None = None
    """The slider's range, where that is narrower than what may be typed."""
    logarithmic: bool = False
    advanced: bool = False
    null_means: str = ""
    """If set, the field may be null, and this says what that stands for."""
    plausible: tuple[float, float] | None = None
    """What is usual among people. A value outside it is allowed, and remarked on."""
    run_in_label: str = ""
    """Takes the label's place in a scenario with a run-in."""
    beside_today: str = ""
    """A hint for a scenario with `current`, if that changes what the field does."""
    spoken_as: Literal["", "age", "last_age", "month"] = ""
    """For months that are shown in words: an age, the end of an age range, or a month's name."""
    switch: tuple[str, float] | None = None
    """In a row, the label of a tick box that turns null into this value."""
    or_named: str = ""
    """In a row, the field beside it that may list names in its place."""
    is_revised: bool = False
    """Whether other fields must follow it, so that the family makes the change."""

    def allows(self, value: float) -> bool:
        return bool(self.low <= value <= self.high) and not (self.below_high and value == self.high)

    def allowed(self) -> str:
        """The accepted values in words, as they are written in a scenario file."""
        kind = "a whole number" if self.display in ("whole", "year") else "a number"
        upper = "up to but not including" if self.below_high else "to"
        null = f", or null ({self.null_means.lower()})" if self.null_means else ""
        return f"{kind} from {self.low:.12g} {upper} {self.high:.12g}{null}"


def number(
    label: str, help: str, low: float, high: float, *, default: Any = PydanticUndefined, **more: Any
) -> Any:
    """A pydantic field for the `Quantity` with these arguments."""
    quantity = Quantity(label, help, low, high, **more)
    upper: dict[str, Any] = {"lt" if quantity.below_high else "le": high}
    declared = Field(default, strict=True, ge=low, title=label, description=help, **upper)
    declared.metadata.append(quantity)
    return declared


def share(label: str, help: str, **more: Any) -> Any:
    """A field from 0 to 1, shown as a percentage."""
    return number(label, help, 0, 1, display="percent", **more)


def coverage(label: str, help: str, **more: Any) -> Any:
    """A share of people whom a programme reaches, which is never quite all of them."""
    return share(label, help, **{"plausible": (0, 0.98), **more})


def time_of_year(label: str, help: str, **more: Any) -> Any:
    """A fraction of the calendar year, shown as a date."""
    return number(label, help, 0, 1, below_high=True, display="date", **more)


def stage_days(label: str, help: str, **more: Any) -> Any:
    """The length of a stage of infection: half a day to 1500 days."""
    return number(label, help, 0.5, 1500, unit="days", logarithmic=True, **more)


@dataclass(frozen=True)
class NumberList:
    quantity: Quantity
    """Of each entry."""
    entry: str
    """What an entry belongs to: a "Season" or a "Class"."""
    most: int

    def entry_label(self, place: int) -> str:
        return f"{self.entry} {place + 1}"


def number_list(
    label: str,
    help: str,
    low: float,
    high: float,
    entry: str,
    *,
    most: int = 52,
    default: Any = PydanticUndefined,
    **more: Any,
) -> Any:
    """A pydantic field for a list of numbers in one range."""
    described = NumberList(Quantity(label, help, low, high, **more), entry, most)

    def check(values: Any) -> Any:
        for place, value in enumerate(values[:most] if isinstance(values, list | tuple) else ()):
            if (
                isinstance(value, bool)
                or not isinstance(value, int | float)
                or not low <= value <= high
            ):
                raise BadEntry(place, value, described)
        return values

    declared = Field(default, max_length=most, title=label, description=help)
    declared.metadata += [BeforeValidator(check), described]
    return declared


@dataclass(frozen=True)
class Rows:
    """A list of like inputs, such as a strategy's campaigns."""

    label: str
    entry: str
    """What one of them is called."""
    most: int
    is_single: bool = False
    """Whether the field holds one row or null, and not a list."""

    def placed(self, path: str, value: Any) -> list[tuple[str, str, "Row"]]:
        """The path and title of each row that a field holds."""
        if self.is_single:
            return [(path, self.entry, value)] if value else []
        return [(f"{path}.{k}", f"{self.entry} {k + 1}", row) for k, row in enumerate(value)]


class Row(Frozen):
    """One of a list of like inputs."""

    def in_words(self) -> str:
        """Its settings, in a line."""
        raise NotImplementedError

    def in_sight(self) -> tuple[str, ...]:
        """The fields that keep their sliders while it is folded."""
        return ("coverage",)


def rows(label: str, help: str, entry: str, most: int, default: Any = ()) -> Any:
    """A pydantic field for such a list. Its entries' numbers can be swept and searched."""
    declared: Any = Field(default, max_length=most, title=label, description=help)
    declared.metadata.append(Rows(label, entry, most))
    return declared


def optional_row(label: str, help: str) -> Any:
    """A pydantic field for one such input, or null."""
    declared: Any = Field(None, title=label, description=help)
    declared.metadata.append(Rows(label, label, 1, is_single=True))
    return declared


def rows_within(part: BaseModel) -> Iterator[tuple[str, str, Row]]:
    """The path and title of each row of each of its lists."""
    for name, listing in declared_as(Rows, type(part)).items():
        yield from listing.placed(name, getattr(part, name))


class BadEntry(ValueError):
    def __init__(self, place: int, value: Any, described: NumberList) -> None:
        super().__init__(place, value)
        self.place, self.value, self.described = place, value, described


@dataclass(frozen=True)
class Matrices:
    entry: Quantity
    null_means: str


@dataclass(frozen=True)
class Option:
    """One value of a choice, and what picking it means for the fields beside it."""

    label: str
    detail: str = ""
    sets: Mapping[str, float] = field(default_factory=dict)
    spans: Mapping[str, tuple[float, float]] = field(default_factory=dict)


@dataclass(frozen=True)
class Choices:
    label: str
    help: str
    options: Mapping[str, Option]


def choice(label: str, help: str, options: Mapping[str, Option], **more: Any) -> Any:
    """A pydantic field for one of several names."""

    def check(value: Any) -> Any:
        if not isinstance(value, str) or value not in options:
            raise ValueError("not one of the options")
        return value

    listed: Any = {"enum": list(options)}
    declared = Field(title=label, description=help, json_schema_extra=listed, **more)
    declared.metadata += [BeforeValidator(check), Choices(label, help, options)]
    return declared


def declared_as(kind: type[T], model: type[BaseModel]) -> dict[str, T]:
    """The fields of an input that carry this kind of description, in their order."""
    return dict(_declared_as(cast(Hashable, kind), cast(Hashable, model)))


@cache
def _declared_as(kind: type, model: type[BaseModel]) -> dict[str, Any]:
    return {
        name: item
        for name, declared in model.model_fields.items()
        for item in declared.metadata
        if isinstance(item, kind)
    }


def quantities(model: type[BaseModel]) -> dict[str, Quantity]:
    return declared_as(Quantity, model)
