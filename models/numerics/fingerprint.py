"""Hashes of the code, so that nothing cached outlives the code that made it."""

import hashlib
from functools import cache
from pathlib import Path


@cache
def code_fingerprint(containing: str = "", within: str = "") -> str:
    """A hash of the source files that contain a text, in `models` or in one package of it."""
    digest = hashlib.sha256()
    for path in sorted((Path(__file__).parents[1] / within).rglob("*.py")):
        source = path.read_bytes()
        if containing.encode() in source:
            digest.update(source)
    return digest.hexdigest()[:16]
