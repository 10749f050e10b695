"""Share links. The scenario rides in the fragment, which servers neither limit nor log."""

import base64
import json
import zlib
from typing import Any
from urllib.parse import parse_qs, parse_qsl

from models.inputs.document import MAX_SCENARIO_BYTES, Scenario
from models.inputs.problems import InputError
from models.scenario import example_named, family_named, read_scenario

DAMAGED = "It is incomplete or damaged; ask for the whole link, or for the scenario file."


def encode(scenario: Scenario[Any, Any]) -> str:
    text = json.dumps(scenario.link_document(), separators=(",", ":"), ensure_ascii=False)
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def is_link(text: str) -> bool:
    return "://" in text or bool({"s", "preset"} & parse_qs(text.partition("#")[2]).keys())


def scenario_at(address: str) -> Scenario[Any, Any]:
    """What the page at this address opens. Nothing is fetched."""
    page, _, fragment = address.strip().partition("#")
    fields = dict(parse_qsl(fragment))
    if "s" in fields:
        return decode(fields["s"])
    if fields and "preset" not in fields:
        raise InputError(DAMAGED)
    family = family_named(page.partition("?")[0].rstrip("/").rpartition("/")[2])
    return example_named(family, fields["preset"]) if fields else family.example()


def decode(token: str) -> Scenario[Any, Any]:
    inflater = zlib.decompressobj()
    try:
        content = inflater.decompress(
            base64.urlsafe_b64decode(token + "=="), MAX_SCENARIO_BYTES + 1
        )
    except (ValueError, zlib.error):
        raise InputError(DAMAGED) from None
    if not inflater.eof and len(content) <= MAX_SCENARIO_BYTES:
        raise InputError(DAMAGED)
    return read_scenario(content)
