"""`vaxboard warm`: compile or load every kernel before a visitor needs it."""

import importlib
import multiprocessing
import sys
from argparse import Namespace
from concurrent.futures import ProcessPoolExecutor


def main(options: Namespace) -> None:
    message = "Preparing the models. The first time, they are compiled: allow half a minute."
    print(message, file=sys.stderr, flush=True)
    from app.pages.home import picture
    from models.numerics.compiled import ALL_COMPILED
    from models.numerics.workers import core_count
    from models.registry import FAMILIES

    if ALL_COMPILED and not ALL_COMPILED.exists():
        # Compiling holds the GIL, so only processes can share it out.
        context = multiprocessing.get_context("spawn")
        with ProcessPoolExecutor(min(core_count(), len(FAMILIES)), context) as pool:
            list(pool.map(picture_of, FAMILIES))
        ALL_COMPILED.touch()
    for family in FAMILIES.values():
        picture(family)
    importlib.import_module("scipy.stats")


def picture_of(model: str) -> None:
    """A family's picture needs its example run, and so compiles its kernels."""
    from app.pages.home import picture
    from models.registry import FAMILIES

    picture(FAMILIES[model])
