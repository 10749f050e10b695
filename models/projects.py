"""Project files, which a page writes: gzipped JSON with a scenario, its versions and its files."""

import base64
import json
import zlib
from typing import Any, NamedTuple

from pydantic import BaseModel, Field

from models.inputs.document import Scenario
from models.inputs.problems import InputError
from models.inputs.validation import validate
from models.scenario import read_scenario
from models.words.messages import say

PROJECT_VERSION = 1
MAX_PROJECT_BYTES = 100 * 2**20
"""Unpacked. assets/scripts/project.js has the same."""

_GZIP = b"\x1f\x8b"
_DAMAGED = say("The project file is damaged or incomplete; ask for it again.")


class _File(BaseModel):
    token: str
    content: str


class _Stored(BaseModel):
    draft: dict[str, Any]
    options: dict[str, str] = Field(default_factory=dict)
    files: list[_File] = Field(default_factory=list)


class Project(NamedTuple):
    scenario: Scenario[Any, Any]
    options: dict[str, str]
    """The page's, which name the files that it used."""
    files: dict[str, bytes]


def read_project(content: bytes) -> Project:
    """From the bytes of a project file, or of a plain scenario file."""
    if not content.startswith(_GZIP):
        return Project(read_scenario(content), {}, {})
    stored = validate(_Stored, _unpacked(content))
    try:
        files = {file.token: base64.b64decode(file.content) for file in stored.files}
    except ValueError:
        raise InputError(_DAMAGED) from None
    draft = json.dumps(stored.draft, separators=(",", ":")).encode()
    return Project(read_scenario(draft), stored.options, files)


def _unpacked(content: bytes) -> dict[str, Any]:
    inflater = zlib.decompressobj(wbits=31)
    try:
        text = inflater.decompress(content, MAX_PROJECT_BYTES + 1)
        if len(text) > MAX_PROJECT_BYTES:
            most = MAX_PROJECT_BYTES // 2**20
            raise InputError(
                say("The project file is too large; the limit is {size} MB, unpacked.", size=most)
            )
        document = json.loads(text) if inflater.eof else None
    except InputError:
        raise
    except (zlib.error, ValueError, RecursionError):
        raise InputError(_DAMAGED) from None
    if not isinstance(document, dict) or document.get("format") != "vaxboard-project":
        raise InputError(_DAMAGED)
    if document.get("version") != PROJECT_VERSION:
        raise InputError(say("The project file needs a newer Vaxboard."))
    return document
