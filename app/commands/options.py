"""Options that several commands share. Nothing slow is imported here, so that help is instant."""

from argparse import ArgumentParser

READING_OPTIONS = {
    "column": "the column of cases, by name or by number from 1",
    "counts": "new, cumulative for running totals, or rows where each row is a case",
    "per": "day, week or month, to count a list of cases by; year, to read the yearly rows",
    "repeats": "once or add, for several rows of one period",
    "year": "of the first row, if the table gives only weeks or months",
    "sheet": "of a workbook",
    "time": "the column of periods, or two such as 'YEAR + WEEK'",
    "date-order": "dmy, mdy or ymd",
    "unit": "weeks, months, fortnights or four-weeks, for periods such as 202005",
    "season-start": "the week or month in which a season such as 2016/17 starts",
    "weeks": "iso, mmwr, spreadsheet, or monday or sunday for weeks numbered from 0",
    "decimal": "point or comma",
    "separator": "comma, semicolon, tab, bar or spaces",
    "encoding": "a legacy code page, such as cp1250",
    "missing": "further codes for a missing value, parted by semicolons",
}

TABLE_OPTIONS = {
    "unit": "what the numbers are, such as thousands or 'percent immune'",
    "ages": "where each band starts, such as 0,5,18, for a table with no labels",
    "column": "the column of values",
    "other-ages": "what to assume for the ages that the table leaves out",
    "participants": "rows or columns: whose contacts a matrix counts",
    "names": "the column of places' names",
    "people": "the column of places' sizes or denominators",
    "year": "of places' coverage: a year, a span to the latest such as 2021-2023, or pooled",
    "targets": "year or period: what each target is for, where doses are by month or quarter",
    "negatives": "bracketed or missing: what negative figures of coverage are",
    "indicator": "yes, to take rows that name another dose or measure",
    "match": "places whose names differ, as 'abuja=Federal Capital Territory; NAME=NAME'",
} | {key: READING_OPTIONS[key] for key in ("sheet", "decimal", "separator", "encoding", "missing")}
TABLE_OPTIONS |= {
    f"sizes-{key}": f"as --{key}, for SIZES"
    for key in ("column", "names", "year", "sheet", "decimal", "separator", "encoding")
}

READING_SWITCHES = ("blanks-are-zero", "zeros-are-gaps")

_GOAL_SWITCHES = {
    "any-pace": "let routine coverage rise faster than in the best tenth of countries",
    "long-run": "judge once the disease has settled, and not within the horizon",
    "hold-newborns": "keep newborn coverage at the baseline's or above",
    "no-outbreaks": "a schedule under which outbreaks go on does not eliminate",
}


def add_goal_options(optimise: ArgumentParser) -> None:
    goal = optimise.add_mutually_exclusive_group(required=True)
    goal.add_argument(
        "--goal",
        choices=["eliminate", "minimise"],
        help="eliminate with the fewest doses, or minimise disease at any cost",
    )
    goal.add_argument(
        "--budget", type=float, metavar="VC", help="the least disease within this cost"
    )
    goal.add_argument(
        "--spend",
        type=float,
        metavar="MONEY",
        help="the least disease for at most this much more than the baseline spends",
    )
    optimise.add_argument("--max-coverage", type=float, metavar="SHARE", help="default: 1")
    optimise.add_argument(
        "--min-duration", type=float, metavar="YEARS", help="of a campaign; default: 0"
    )
    optimise.add_argument(
        "--max-interval", type=float, metavar="YEARS", help="between rounds; default: 10"
    )
    optimise.add_argument(
        "--target-r", type=float, metavar="R", help="to eliminate; default: 0.999"
    )
    optimise.add_argument(
        "--count",
        choices=["vc", "doses"],
        help="per head, in the goal and the budget: doses are given to the immune too; default: vc",
    )
    optimise.add_argument(
        "--minimise",
        choices=["dc", "rank_by"],
        help="the disease cost, or the outcome that the scenario ranks on; default: dc",
    )
    optimise.add_argument(
        "--vary", action="append", metavar="PATH", help="search only this field of a strategy"
    )
    for name, meaning in _GOAL_SWITCHES.items():
        optimise.add_argument(f"--{name}", action="store_true", help=meaning)
