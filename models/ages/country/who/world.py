"""Telling a file on many countries, which is worth keeping for the next, from one on a single."""

from collections.abc import Iterator

from models.ages.country.names import code_of
from models.ages.country.who.campaigns import last_year_done
from models.ages.country.who.records import Table, read_tables, year_in
from models.family.history import NamedFile, WorldFile
from models.numerics.workers import CallRunner
from models.words.messages import listed, say

_HOLDS = {
    "coverage": say("coverage"),
    "campaigns": say("campaigns"),
    "cases": say("reported cases"),
}


def world_file(file: NamedFile, mapper: CallRunner) -> WorldFile | None:
    (found,) = mapper(read_tables, [(file.content, file.answers)])
    if not (tables := [*filter(_has_many_countries, found.tables)]):
        return None
    until = max((year for table in tables for year in _years(table)), default=None)
    holds = listed([_HOLDS[kind] for kind in dict.fromkeys(table.kind for table in tables)])
    return WorldFile(file.name, holds, until) if until else None


def _has_many_countries(table: Table) -> bool:
    if (column := table.country_column) is None:
        return False
    return len({code_of(name) for name in {row.cells[column] for row in table.rows}} - {None}) > 1


def _years(table: Table) -> Iterator[int]:
    if table.kind == "campaigns":
        return filter(None, [last_year_done([table])])
    texts = {row.cells[column] for column in table.columns("period") for row in table.rows}
    return filter(None, map(year_in, texts | {table.names[column] for column in table.roles}))
