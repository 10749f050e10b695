"""`vaxboard schema`"""

from argparse import Namespace

from app.commands.streams import write_json
from app.exports.reference import field_reference
from models.scenario import scenario_schema


def main(options: Namespace) -> None:
    if options.format == "json":
        write_json(scenario_schema())
    else:
        print(field_reference(), end="")
