"""`vaxboard expand`"""

from argparse import Namespace

from app.commands.streams import load_scenario, write_json
from models import expand


def main(options: Namespace) -> None:
    write_json(expand(load_scenario(options.file)).document())
