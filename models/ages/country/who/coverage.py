"""Routine doses' coverage by year."""

from collections.abc import Iterator, Sequence

from models.ages.country.dose_names import doses_named
from models.ages.country.names import in_a_sentence
from models.ages.country.who.accounts import DOSES, Absent, Account, Unusable, spans
from models.ages.country.who.records import (
    HIGHEST_SHARE,
    Record,
    Table,
    are_shares,
    percent_in,
    year_in,
)
from models.ages.country.who.roles import DOSE_ROLES
from models.family.history import Remark
from models.inputs.wording import shown
from models.tables.guesses import folded
from models.tables.numbers import MISSING
from models.tables.spans import stem_of

_CODES = {"measles": ("MCV1", "MCV2"), "rubella": ("RCV1", "MCV2"), "pertussis": ("DTP3",)}
_PREFERRED = ("WUENIC", "OFFICIAL", "ADMIN")


def _figures(
    tables: Sequence[Table], country: str | None, vaccine: str = ""
) -> Iterator[tuple[frozenset[str], Record]]:
    """The doses that each figure is for, whether they are named in its row or over its column."""
    for table in tables:
        values = table.columns("coverage") if table.columns("vaccine") else []
        # Of several columns for one figure, a number comes before its text.
        is_across = not table.columns("period")
        ranked = sorted(values, key=lambda column: "numeric" not in table.names[column].lower())
        columns = [*table.columns(*DOSE_ROLES), *(values if is_across else ranked[:1])]
        for text, when, written, column, row in table.figures(columns, country):
            if column in values:
                named = (doses_named(row.cells[c]) for c in table.columns("vaccine"))
                doses = next(filter(None, named), frozenset())
                text = text or ("" if is_across else row.cells[ranked[-1]])
            else:
                codes = _CODES.get(vaccine, ())[DOSE_ROLES.index(table.roles[column]) :][:1]
                doses = doses_named(stem_of(table.names[column])) or frozenset(codes)
            year = when.year if when.parts == 1 else written
            own = {"coverage": text, "year": year or written, "line": str(row.line)}
            yield doses, own | {"source": table.cell(row, "source")}


def _are_shares(series: dict[int, float], records: list[Record], tables: Sequence[Table]) -> bool:
    """Of low figures. A dose's first year at 1% is known by the percentages around it."""
    if sum(not figure.is_integer() for figure in series.values()) > 1:
        return not any(record["coverage"].endswith("%") for record in records)
    return are_shares(
        record["coverage"] for doses, record in _figures(tables, None, "measles") if doses
    )


def _read_series(
    records: list[Record], code: str, account: Account, tables: Sequence[Table]
) -> None:
    sources: dict[str, dict[int, float]] = {}
    for record in records:
        if folded(text := record["coverage"]) in MISSING:
            continue
        year, percent = year_in(record["year"]), percent_in(text)
        row = f"{code}, row {record['line']}: {shown(text)} in {shown(record['year'])}"
        if year is None or percent is None:
            account.left_out.append(f"{row} is not understood.")
            continue
        series = sources.setdefault(record.get("source", "").upper(), {})
        if series.setdefault(year, percent) != percent:
            account.left_out.append(f"{row} differs from an earlier row for that year.")
    if not sources:
        return
    source = next((name for name in _PREFERRED if name in sources), next(iter(sources)))
    series = sources.pop(source)
    for name in _PREFERRED:  # The estimates may begin after the vaccine did.
        if earlier := {y: c for y, c in sources.get(name, {}).items() if c and y < min(series)}:
            account.assumed.append(f"{code} is from {name} figures in {spans(earlier)}.")
            series |= earlier
    series = dict(sorted(series.items()))
    first, last = min(series), max(series)
    if 0 < (highest := max(series.values())) <= HIGHEST_SHARE:
        if _are_shares(series, records, tables):
            series = {year: round(100 * share, 6) for year, share in series.items()}
            said = f"is taken as shares, so that its highest, {highest:g}, is {highest:.0%}"
        else:
            said = f"is never over {highest:g}%, which stands because the file is in percent"
        account.assumed.append(f"{code} {said}.")
    name = f"{code} ({source})" if source else code
    taken = f"{name}: from {series[first]:g}% in {first} to {series[last]:g}% in {last}."
    account.details.append(Remark("Taken", taken))
    if sources:
        others = ", ".join(sorted(sources))
        account.left_out.append(f"{code}: {others} figures, as {source} is preferred.")
    if over := spans(year for year, percent in series.items() if percent > 100):
        account.assumed.append(f"{code} is capped at 100% in {over}.")
    if gaps := spans(year for year in range(first, last) if year not in series):
        account.assumed.append(f"{code} is interpolated in {gaps}.")
    account.series = {year: round(min(percent / 100, 1), 6) for year, percent in series.items()}
    account.until = last


def _check_one_place(records: list[Record]) -> None:
    seen: dict[tuple[str, str], str] = {}
    for record in filter(lambda record: percent_in(record["coverage"]), records):
        year, figure = record["year"], record["coverage"]
        if seen.setdefault((year, record.get("source", "")), figure) != figure:
            raise Unusable(
                f"it has several figures for {shown(year)}, and no column named Country or Code"
            )


def coverage_in(tables: Sequence[Table], file: str, country: str, vaccine: str) -> list[Account]:
    # Beside sheets of countries, one that names none is of regions or the world.
    tables = [table for table in tables if table.country_column is not None] or tables
    is_placed = tables[0].country_column is not None
    figures = list(_figures(tables, country, vaccine))
    accounts = []
    for part, code in zip(DOSES, _CODES[vaccine], strict=False):
        account = Account(part, file)
        records = [record for doses, record in figures if code in doses]
        _read_series(records, code, account, tables)
        if account.series and not is_placed:
            _check_one_place(records)
            account.assumed.append(
                f"The file names no country, so it is taken to be for {in_a_sentence(country)}."
            )
        if account.series or account.left_out:
            accounts.append(account)
    if vaccine == "rubella" and len(accounts) == 2:
        first = Account(DOSES[0], file)
        _read_series(
            [record for doses, record in figures if "MCV1" in doses], "MCV1", first, tables
        )
        rubella, second = accounts
        latest = [
            [own.series.get(y) for y in sorted(rubella.series)[-3:]]
            for own in (rubella, second, first)
        ]
        if first.series and latest[0] == latest[1] != latest[2]:
            rubella.is_with_second, accounts = True, [rubella]
            rubella.assumed.append(
                "RCV1 is MCV2, so rubella vaccine comes only with the second dose."
            )
    if not accounts:
        wanted = " or ".join(_CODES[vaccine])
        raise Absent(f"it has no coverage of {wanted} for {in_a_sentence(country)}")
    return accounts
