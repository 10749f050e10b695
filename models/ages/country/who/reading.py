"""What each of several files holds for a country and a disease."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from models.ages.country.names import in_a_sentence
from models.ages.country.programme import CAMPAIGNS
from models.ages.country.who.accounts import CASES, DOSES, Absent, Account, Unusable, printable
from models.ages.country.who.campaigns import campaigns_in
from models.ages.country.who.cases import cases_in
from models.ages.country.who.coverage import coverage_in
from models.ages.country.who.records import Table, read_tables
from models.ages.country.who.roles import Kind
from models.family.history import NamedFile
from models.inputs.problems import InputError
from models.numerics.workers import CallRunner

VACCINES = {"measles": "Measles", "rubella": "Rubella", "pertussis": "Pertussis"}
OTHER_FILES = "Other files"

_PARTS: dict[Kind, str] = {"coverage": DOSES[0], "campaigns": CAMPAIGNS, "cases": CASES}


class Wanted(NamedTuple):
    country: str
    disease: str
    start_year: int


def read_files(
    files: Sequence[NamedFile], wanted: Wanted, mapper: CallRunner, is_strict: bool
) -> list[Account]:
    """If `is_strict`, a faulty file is an error. Otherwise its account says what is wrong."""
    files = sorted(set(files))
    accounts: list[Account] = []
    found = mapper(read_tables, [(file.content, file.answers) for file in files])
    for file, own in zip(files, found, strict=True):
        name = printable(file.name) or "The file"
        if own.is_question:
            raise InputError(f"{name}: {own.problem}")
        accounts += _accounts(name, own.tables or own.problem, wanted, is_strict)
    return accounts


def _accounts(
    name: str, tables: list[Table] | str, wanted: Wanted, is_strict: bool
) -> Iterator[Account]:
    def refused(part: str, reason: str, is_faulty: bool) -> Account:
        if is_faulty and is_strict:
            raise InputError(f"{name}: {reason}")
        return Account(part, name, left_out=[f"{name}: {reason}"])

    if isinstance(tables, str):
        yield refused(OTHER_FILES, tables, True)
        return
    for kind in dict.fromkeys(table.kind for table in tables):
        try:
            accounts = _read(kind, [t for t in tables if t.kind == kind], name, wanted)
        except Unusable as reason:
            yield refused(_PARTS[kind], f"{reason}.", not isinstance(reason, Absent))
            continue
        if not any(account.until for account in accounts):
            none = f"{name}: none of its rows for {in_a_sentence(wanted.country)} can be used."
            accounts[0].left_out.insert(0, none)
        yield from accounts


def _read(kind: Kind, tables: list[Table], name: str, wanted: Wanted) -> list[Account]:
    country, disease, start_year = wanted
    if kind == "cases":
        return cases_in(tables, name, country, disease)
    if disease not in VACCINES:
        raise Absent(
            f"WHO’s files of {kind} have nothing on {disease}; type its past doses instead"
        )
    if kind == "coverage":
        return coverage_in(tables, name, country, disease)
    return campaigns_in(tables, name, country, disease, start_year)
