"""`vaxboard threshold`"""

from argparse import Namespace

from app.commands.streams import load_scenario, write_result
from models.family.exhibits import Column, Sheet
from models.notebook import threshold


def main(options: Namespace) -> None:
    found = threshold(load_scenario(options.file), options.vary)
    columns = [Column(name) for name in ("path", "value", "reason")]
    sheet = Sheet("threshold", "", "", columns, [[options.vary, found.value, found.reason]])
    write_result(options.format, {"path": options.vary, **found._asdict()}, lambda: sheet)
