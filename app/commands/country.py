"""`vaxboard country`"""

from argparse import Namespace
from functools import partial

from app.commands.history import write_filled
from models.notebook import country


def main(options: Namespace) -> None:
    own = {"start_year": options.start_year, "changes": options.changes}
    write_filled(options, partial(country, options.code, options.disease, **own))
