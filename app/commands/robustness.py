"""`vaxboard robustness`"""

from argparse import Namespace

from app.commands.streams import load_scenario, tell, write_result
from app.views.firmness import checks_sheet, firmness
from models.analysis.robustness import robustness


def main(options: Namespace) -> None:
    found = robustness(load_scenario(options.file))
    write_result(options.format, found.document(), lambda: checks_sheet(found))
    tell(firmness(found))
