"""`vaxboard profile`"""

from argparse import Namespace

from app.commands.streams import load_scenario, write_result
from models.family.exhibits import Column, Sheet
from models.notebook import immunity_profile


def main(options: Namespace) -> None:
    found = immunity_profile(load_scenario(options.file), options.year, options.strategy)
    rows = found["cohorts"]
    sheet = Sheet(
        "profile",
        "",
        "",
        [*map(Column, rows[0])],
        [[str(row["born"]), *[*row.values()][1:]] for row in rows],
    )
    write_result(options.format, found, lambda: sheet)
