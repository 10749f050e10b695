"""`vaxboard table`"""

from argparse import Namespace

from app.commands.mappings import answers_of, print_mapping
from app.commands.options import TABLE_OPTIONS
from app.commands.streams import load_scenario, read_file, tell, write_json
from models.inputs.problems import InputError
from models.notebook import load, taking_of
from models.tables.cells import MAX_UPLOAD_BYTES
from models.tables.option_names import with_flags


def main(options: Namespace) -> None:
    names = [name for name in (options.table, options.sizes) if name is not None]
    taking = taking_of(
        load_scenario(options.file),
        options.kind,
        [read_file(name, MAX_UPLOAD_BYTES) for name in names],
        answers_of(options, TABLE_OPTIONS),
        options.print_mapping,
    )
    if options.print_mapping:
        print_mapping(taking.guesses, taking.tables)
    for note in taking.notes:
        tell(f"Note: {with_flags(note)}")
    for warning in taking.warnings:
        tell(f"Warning: {with_flags(warning)}")
    if taking.revision is None:
        raise InputError(with_flags(str(taking.problem)))
    write_json(load(taking.revision.document).document())
    tell(taking.revision.said)
