"""`vaxboard history`"""

from argparse import Namespace

from app.commands.streams import load_scenario, tell, write_json
from models.notebook import history


def main(options: Namespace) -> None:
    filled = history(load_scenario(options.file), *options.tables, vaccine=options.vaccine)
    write_json(filled.scenario.document())
    for remark in filled.remarks:
        tell(f"{remark.kind}: {remark.text}")
