"""`vaxboard warm`: compile or load every kernel before a visitor needs it."""

import importlib
import multiprocessing
import sys
from argparse import Namespace
from concurrent.futures import ProcessPoolExecutor


def main(options: Namespace) -> None:
    message = "Preparing the models. The first time, they are compiled: allow up to a minute."
    print(message, file=sys.stderr, flush=True)
    from models.numerics.compiled import ALL_COMPILED, is_all_compiled
    from models.numerics.workers import core_count
    from models.registry import FAMILIES

    if ALL_COMPILED and not is_all_compiled():
        # Compiling holds the GIL, so only processes can share it out.
        context = multiprocessing.get_context("spawn")
        with ProcessPoolExecutor(min(core_count(), len(FAMILIES)), context) as pool:
            jobs = [pool.submit(job, model) for job in (warm_up, _warm_means) for model in FAMILIES]
            for job in jobs:
                job.result()
        ALL_COMPILED.touch()
    for model in FAMILIES:
        warm_up(model)
        _warm_means(model)
    importlib.import_module("scipy.stats")


def warm_up(model: str) -> None:
    """A family's picture needs its example run, and so compiles its kernels."""
    from app.pages.home import picture
    from models import chance
    from models.family.stochastic import Stochastic
    from models.registry import FAMILIES

    picture(family := FAMILIES[model])
    if isinstance(family, Stochastic):
        chance(family.example(), runs=1)


def _warm_means(model: str) -> None:
    from models.analysis.expected import compare_means
    from models.family.means import AveragesRuns
    from models.registry import FAMILIES

    if isinstance(family := FAMILIES[model], AveragesRuns):
        # A low R₀, so that R is worked out for each run too.
        example = family.example()
        parameters = example.parameters.model_copy(update={"r0": 2.0})
        compare_means(example.model_copy(update={"parameters": parameters, "strategies": ()}))
