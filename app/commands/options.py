"""Options that several commands share. Nothing slow is imported here, so that help is instant."""

READING_OPTIONS = {
    "column": "the column of cases, by name or by number from 1",
    "sheet": "of a workbook",
    "time": "the column of periods, or two such as 'YEAR + WEEK'",
    "date-order": "dmy, mdy or ymd",
    "unit": "weeks, months, fortnights or four-weeks, for periods such as 202005",
    "season-start": "the week or month in which a season such as 2016/17 starts",
    "weeks": "iso or mmwr",
    "decimal": "point or comma",
    "separator": "comma, semicolon, tab, bar or spaces",
    "encoding": "a legacy code page, such as cp1250",
    "missing": "further codes for a missing value, parted by semicolons",
}

READING_SWITCHES = ("blanks-are-zero", "zeros-are-gaps")
