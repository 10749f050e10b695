"""The one validated document: reading a scenario, and describing its format."""

import json
from functools import reduce
from operator import or_
from typing import Any

from pydantic import TypeAdapter

from models.family.base import Family
from models.family.capabilities import (
    CountsPeople,
)
from models.inputs.document import FORMAT_VERSION, MAX_SCENARIO_BYTES, Scenario
from models.inputs.economics import SAVED_PRICES
from models.inputs.files import unicode_encoding
from models.inputs.json_slips import lines_by_path, syntax_slip
from models.inputs.naming import with_names
from models.inputs.numeric_fields import check_ranges
from models.inputs.problems import InputError, Problem, refusal
from models.inputs.sources import Source, with_sources
from models.inputs.validation import IN_QUOTES, validate
from models.inputs.wording import shown, suggestion
from models.registry import FAMILIES

TOO_LARGE = f"The scenario is too large; the limit is {MAX_SCENARIO_BYTES // 2**20} MB."


def read_scenario(content: bytes) -> Scenario[Any, Any]:
    """The scenario in the bytes of a JSON file. Raises `InputError` if there is none."""
    if len(content) > MAX_SCENARIO_BYTES:
        raise InputError(TOO_LARGE)
    try:
        text = content.decode(unicode_encoding(content)).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"The scenario is not UTF-8 or UTF-16 text (line {line}). Save it with one of those "
            "encodings."
        ) from None
    if not text.strip():
        raise InputError('The scenario is empty. The shortest one is {"model": "seirs"}.')
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats, parse_int=_whole_number)
    except json.JSONDecodeError as error:
        raise InputError(f"The scenario is not valid JSON: {syntax_slip(error)}") from None
    except RecursionError:
        raise InputError("The scenario is nested too deeply to be one.") from None
    try:
        return parse_scenario(document)
    except InputError as error:
        if not any(IN_QUOTES in problem.message for problem in error.problems):
            raise
        lines = lines_by_path(text)
        raise InputError(*(_with_line(problem, lines) for problem in error.problems)) from None


def _with_line(problem: Problem, lines: dict[str, int]) -> Problem:
    if not problem.paths or (line := lines.get(problem.paths[0])) is None:
        return problem
    message = problem.message.replace(IN_QUOTES, f"{IN_QUOTES} on line {line}")
    return Problem(problem.paths, message, problem.quantity)


def parse_scenario(document: Any) -> Scenario[Any, Any]:
    """The scenario in plain data. Raises `InputError`, naming each field at fault."""
    if not isinstance(document, dict):
        raise InputError(f"A scenario is an object, in {{ }}, but this is {shown(document)}.")
    version = document.get("version", FORMAT_VERSION)
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise refusal(
            "version",
            f"{version} needs a newer Vaxboard; this one reads up to version {FORMAT_VERSION}.",
        )
    family = family_named(document.get("model"))
    # Editors add "$schema" to get completion.
    fields = {key: value for key, value in document.items() if key != "$schema"}
    scenario = validate(family.scenario_type, fields)
    for block in ("economics", "uncertainty"):
        if getattr(scenario, block) and not isinstance(family, CountsPeople):
            raise refusal(
                block, f"the {family.key} model counts neither doses nor cases; leave this out."
            )
    check_ranges(scenario)
    return with_names(_with_written_prices(scenario, fields.get("economics")))


def _with_written_prices(scenario: Scenario[Any, Any], block: Any) -> Scenario[Any, Any]:
    """A saved block holds every field. In a shorter one, even a default was someone's choice."""
    if not block or block.keys() >= SAVED_PRICES:
        return scenario
    paths = {f"economics.{name}": block[name] for name in scenario.placeholders() if name in block}
    typed = [Source.of(path, value, "user") for path, value in paths.items()]
    return scenario.model_copy(update={"sources": with_sources(scenario.sources, typed)})


def family_named(model: Any) -> Family[Any, Any]:
    if not isinstance(model, str) or model not in FAMILIES:
        fault = "it is missing" if model is None else f"{shown(model)} is not a known model"
        raise refusal("model", f"{fault}. {suggestion(model or '', FAMILIES)}")
    return FAMILIES[model]


def example_named(family: Family[Any, Any], key: str) -> Scenario[Any, Any]:
    presets = {preset.key: preset for preset in family.presets}
    if key not in presets:
        raise InputError(f"There is no example {shown(key)}. {suggestion(key, presets)}")
    return family.example(presets[key])


def scenario_schema() -> dict[str, Any]:
    """The JSON Schema of a scenario of any family."""
    any_scenario = reduce(or_, (family.scenario_type for family in FAMILIES.values()))
    schema = TypeAdapter(any_scenario).json_schema()
    for part in (schema, *schema["$defs"].values()):
        if "model" in part.get("properties", {}):
            part["required"] = ["model"]
            part["properties"]["$schema"] = {"type": "string"}
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, **schema, "title": "Vaxboard scenario"}


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise InputError(f"The field {shown(key)} is given twice; keep one.")
        fields[key] = value
    return fields


def _whole_number(digits: str) -> float:
    # Python refuses to convert a very long integer, and no field has a use for one.
    return int(digits) if len(digits) < 19 else float(digits)
