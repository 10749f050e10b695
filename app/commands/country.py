"""`vaxboard country`"""

from argparse import Namespace

from app.commands.history import write_filled
from models.notebook import country


def main(options: Namespace) -> None:
    write_filled(
        country(
            options.code,
            options.disease,
            *options.tables,
            start_year=options.start_year,
            changes=options.changes,
        )
    )
