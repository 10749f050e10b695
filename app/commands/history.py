"""`vaxboard history`"""

from argparse import Namespace
from collections.abc import Callable
from functools import partial

from app.commands.mappings import answers_of, print_mapping
from app.commands.streams import load_scenario, tell, write_json
from models.family.history import Filled, HasHistory
from models.inputs.problems import InputError
from models.notebook import history, named_files
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from models.tables.option_names import with_flags


def main(options: Namespace) -> None:
    write_filled(options, partial(history, load_scenario(options.file), vaccine=options.vaccine))


def write_filled(options: Namespace, fill: Callable[..., Filled]) -> None:
    mapping = answers_of(options, ())
    if options.print_mapping:
        family = next(family for family in FAMILIES.values() if isinstance(family, HasHistory))
        found = family.mappings(named_files(options.tables, mapping), on_all_cores)
        print_mapping(
            [g for own in found for g in own.guesses], [t for own in found for t in own.tables]
        )
    try:
        filled = fill(*options.tables, mapping=mapping)
    except InputError as error:
        raise InputError(with_flags(str(error))) from None
    write_json(filled.scenario.document())
    for remark in filled.remarks:
        tell(f"{remark.kind}: {remark.text}")
