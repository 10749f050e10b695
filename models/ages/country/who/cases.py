"""Yearly reported cases."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from models.ages.country.dose_names import vaccines_in
from models.ages.country.names import in_a_sentence
from models.ages.country.who.accounts import CASES, Absent, Account, Unusable, spans
from models.ages.country.who.records import Figure, Table
from models.family.history import Remark
from models.inputs.wording import shown
from models.tables.guesses import folded
from models.tables.headings import says
from models.tables.numbers import MISSING
from models.tables.spans import When, stem_of

_ONE_EACH = "give one count for each year, quarter or month"


def _figures(table: Table, country: str | None, disease: str) -> Iterator[Figure]:
    named = {c: vaccines_in(table.names[c]) for c in table.columns("cases")}
    columns = [c for c in named if disease in named[c]] or [c for c in named if not named[c]]
    if len({stem_of(table.names[column]) for column in columns}) > 1:
        raise Unusable("it has several columns of cases; keep one")
    for figure in table.figures(columns, country):
        own = table.cell(figure.row, "disease") or disease
        is_own = vaccines_in(own) == {disease} and not says(own, "congenital")
        if is_own and folded(figure.text) not in MISSING:
            yield figure


def _last_reported(table: Table, disease: str) -> When | None:
    """WHO writes 0 for months to come, which shows where no country has a case."""
    if len(table.rows) < 100 or table.country_column is None:
        return None
    return max((f.when for f in _figures(table, None, disease) if f.text != "0"), default=None)


def _is_under_way(table: Table, figure: Figure) -> bool:
    people = [table.count(figure.row.cells[column]) or 0 for column in table.columns("people")]
    if len(people) != 2 or max(people):
        return len(people) == 2 and min(people) < 0.98 * max(people)
    return figure.written == max(table.cell(row, "period") for row in table.rows)


def cases_in(tables: Sequence[Table], file: str, country: str, disease: str) -> list[Account]:
    account, partial = Account(CASES, file), set[int]()
    counts: dict[int, dict[When, float]] = defaultdict(dict)
    for table in tables:
        figures = [*_figures(table, country, disease)]
        last = _last_reported(table, disease) if any(f.when.parts > 1 for f in figures) else None
        for figure in figures:
            text, when, row = figure.text, figure.when, f"row {figure.row.line}"
            count = table.count(text.lstrip("-−"))
            if not when.year or count is None:
                said = f"Cases, {row}: {shown(text)} in {shown(figure.written)} is not understood."
                account.left_out.append(said)
            elif count and text[0] in "-−":
                raise Unusable(
                    f"the count for {when.year} in {row} is negative, {text}; use 0 or more"
                )
            elif (last and when > last) or _is_under_way(table, figure):
                partial.add(int(when.year))
            elif counts[int(when.year)].setdefault(when, count) != count:
                raise Unusable(f"{row} has a second count for {figure.written}; {_ONE_EACH}")
    for year, own in counts.items():
        if (whole := own.get(When(str(year)))) is not None:
            account.series[year] = whole
        elif len(own) >= max(when.parts for when in own):
            account.series[year] = sum(own.values())
        else:
            partial.add(year)
    if partial := partial - account.series.keys():
        account.left_out.append(f"Cases in {spans(partial)}, as only part of the year is given.")
    if account.series:
        account.until = max(account.series)
        taken = f"{sum(account.series.values()):,.0f} reported cases, in {spans(account.series)}."
        account.details.append(Remark("Taken", taken))
    elif not account.left_out:
        raise Absent(f"it has no cases of {disease} for {in_a_sentence(country)}")
    return [account]
