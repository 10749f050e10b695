"""`vaxboard warm`: compile or load every kernel before a visitor needs it."""

import sys
from argparse import Namespace


def main(options: Namespace) -> None:
    message = "Preparing the models. The first time, they are compiled: allow half a minute."
    print(message, file=sys.stderr, flush=True)
    from app.pages.home import picture
    from models.registry import FAMILIES

    for family in FAMILIES.values():
        picture(family)
