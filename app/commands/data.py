"""`vaxboard data`"""

from argparse import Namespace

from app.commands.mappings import answers_of, print_mapping
from app.commands.options import READING_OPTIONS, READING_SWITCHES
from app.commands.streams import read_file, tell, write_result
from models.family.exhibits import Column, Sheet
from models.inputs.problems import InputError
from models.surveillance.reading import Series, read_series
from models.tables.cells import MAX_UPLOAD_BYTES
from models.tables.option_names import with_flags


def load_series(options: Namespace) -> Series:
    answers = answers_of(options, (*READING_OPTIONS, *READING_SWITCHES))
    reading = read_series(read_file(options.table, MAX_UPLOAD_BYTES), answers)
    if options.print_mapping:
        print_mapping(reading.guesses, reading.tables)
    for note in reading.notes:
        tell(f"Note: {with_flags(note)}")
    if reading.series is None:
        raise InputError(with_flags(reading.problem))
    return reading.series


def main(options: Namespace) -> None:
    summary = load_series(options).summary()
    sheet = Sheet(
        "data", "", "", [Column(name) for name in summary], [list(map(str, summary.values()))]
    )
    write_result(options.format, summary, lambda: sheet)
