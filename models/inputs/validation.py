"""Turning pydantic's errors into problems that a user can act on."""

import re
from collections.abc import Iterator
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from models.inputs.fields import BadEntry, Choices, declared_as, quantities
from models.inputs.problems import Contradiction, InputError, Problem
from models.inputs.wording import shown, suggestion

M = TypeVar("M", bound=BaseModel)

IN_QUOTES = "is in quotes"
_MOST_PROBLEMS = 50
_EXPECTED = {
    "model_type": "an object, in {{ }}",
    "model_attributes_type": "an object, in {{ }}",
    "dict_type": "an object, in {{ }}",
    "tuple_type": "a list, in [ ]",
    "string_type": "text, in quotes",
    "string_unicode": "valid Unicode text",
    "bool_type": "true or false",
    "float_type": "a number",
    "finite_number": "a finite number",
    "int_type": "a whole number",
    "greater_than_equal": "a number of at least {ge}",
    "less_than_equal": "a number of at most {le}",
    "less_than": "a number below {lt}",
    "string_too_long": "at most {max_length} characters",
}


def validate(model: type[M], document: Any) -> M:
    try:
        return model.model_validate(document)
    except ValidationError as error:
        details = error.errors(include_url=False)[:_MOST_PROBLEMS]
        raise InputError(*(_explain(model, detail) for detail in details)) from None


def models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    """The input types that an annotation mentions, however deeply."""
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from models_in(argument)


def by_kind(annotation: Any) -> dict[str, Any]:
    """The members of a union that is told apart by a `kind` or a `do` field."""
    return {
        member.model_fields[tag].default: member
        for member in models_in(annotation)
        if (tag := tag_of(member))
    }


def tag_of(member: type[BaseModel]) -> str:
    return next((tag for tag in ("kind", "do") if tag in member.model_fields), "")


def _locate(
    model: type[BaseModel], location: tuple[int | str, ...]
) -> tuple[list[str], type[BaseModel], str]:
    """An error's path, the input type that owns the field, and the field's name."""
    path: list[str] = []
    owner, field = model, ""
    annotation: Any = model
    for step in location:
        kinds = by_kind(annotation)
        if len(kinds) > 1 and step in kinds:
            # pydantic puts the kind in the location, but users' paths do not have it.
            annotation = kinds[str(step)]
            continue
        path.append(shown(step).strip('"'))
        if isinstance(step, str) and (inner := next(models_in(annotation), None)):
            owner, field = inner, step
            annotation = inner.model_fields[step].annotation if step in inner.model_fields else None
    return path, owner, field


def _quoted(text: str, kind: str, is_quantity: bool) -> str:
    """How to mend a value that would be of the right type without its quotes."""
    word = text.strip().lower()
    if kind == "bool_type":
        return "remove them" * (word in ("true", "false"))
    if not (is_quantity or kind in ("float_type", "int_type")) or len(word) > 40:
        return ""
    if re.fullmatch(r"[-+]?\d+,\d+", word):
        return "remove them, and write it with a decimal point and no comma"
    return "remove them" * bool(re.fullmatch(r"null|[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", word))


def _explain(model: type[BaseModel], error: ErrorDetails) -> Problem:
    steps, owner, field = _locate(model, error["loc"])
    path, kind, value = ".".join(steps), error["type"], error["input"]
    context = error.get("ctx", {})
    quantity = quantities(owner).get(field)

    if isinstance(cause := context.get("error"), Contradiction):
        paths = (".".join(filter(None, [*steps, name])) for name in cause.fields)
        return Problem(tuple(paths), str(cause))
    if isinstance(cause, BadEntry):
        path, value, quantity = f"{path}.{cause.place}", cause.value, cause.described.quantity
        cause = None
    if kind == "extra_forbidden":
        return Problem((path,), f"there is no such field. {suggestion(field, owner.model_fields)}")
    if kind.startswith("union_tag"):
        kinds = by_kind(owner.model_fields[field].annotation)
        name = tag_of(next(iter(kinds.values())))
        tag = value.get(name) if isinstance(value, dict) else None
        fault = "it is missing" if tag is None else f"{shown(tag)} is not a known kind"
        return Problem((f"{path}.{name}",), f"{fault}. {suggestion(tag or '', kinds)}")
    if choices := declared_as(Choices, owner).get(field):
        fault = "it is missing" if kind == "missing" else f"{shown(value)} is not known"
        return Problem((path,), f"{fault}. {suggestion(value, choices.options)}")
    if kind in ("too_long", "too_short"):
        limit = context.get("max_length")
        bound = f"at most {limit}" if limit else f"at least {context['min_length']}"
        return Problem((path,), f"it has {len(value)} entries; use {bound}.")

    fault = "it is missing" if kind == "missing" else f"{shown(value)} is not allowed"
    if isinstance(value, str) and (slip := _quoted(value, kind, bool(quantity))):
        fault = f"{shown(value)} {IN_QUOTES}, which makes it text: {slip}"
    if cause:
        return Problem((path,), f"{fault}; {cause}.")
    if kind == "literal_error":
        allowed = context["expected"].replace("'", '"')
        return Problem((path,), f"{fault}; use {allowed}.")
    if quantity:
        return Problem((path,), f"{fault}; use {quantity.allowed()}.", quantity)
    advice = f"; use {_EXPECTED[kind].format(**context)}" if kind in _EXPECTED else ""
    return Problem((path,), f"{fault}{advice}.")
