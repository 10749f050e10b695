"""Share links. The scenario rides in the fragment, which servers neither limit nor log."""

import base64
import json
import zlib
from typing import Any

from models.inputs.document import MAX_SCENARIO_BYTES, Scenario
from models.inputs.problems import InputError
from models.scenario import read_scenario

DAMAGED = "It is incomplete or damaged; ask for the whole link, or for the scenario file."


def encode(scenario: Scenario[Any, Any]) -> str:
    text = json.dumps(scenario.document(), separators=(",", ":"), ensure_ascii=False)
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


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
