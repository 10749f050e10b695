"""Layouts in which a careless reader loses values, or puts them at the wrong time."""

import calendar

import pytest

from models.surveillance.reading import read_series

YEARS = (2016, 2017, 2018)
MONTHS = [(year, month) for year in YEARS for month in range(1, 13)]
WEEKS = [(year, week) for year in YEARS for week in range(1, 53)]
NAMES = calendar.month_abbr[1:]


def read(lines, encoding="utf-8", **answers):
    text = "\n".join(line if isinstance(line, str) else ",".join(map(str, line)) for line in lines)
    return read_series(text.encode(encoding), {k.replace("_", "-"): v for k, v in answers.items()})


def expect(reading, count, first, days):
    """Every sample counts up from 100, so a value that is lost or misplaced shows."""
    assert reading.series, reading.problem
    assert reading.series.values.tolist() == list(range(100, 100 + count))
    assert (reading.series.first, round(reading.series.interval_days)) == (first, days)


def rows(template, periods):
    return [template.format(*period, n=n) for n, period in enumerate(periods, 100)]


def a_row_a_year(labels, length, ending=()):
    return [
        [label, *range(100 + k * length, 100 + (k + 1) * length), *ending]
        for k, label in enumerate(labels)
    ]


def a_column_a_year(labels, years=3):
    return [
        [name, *(n + len(labels) * k for k in range(years))] for n, name in enumerate(labels, 100)
    ]


MONTHLY = {
    "years over months": [
        ["Region", *(year if month == 1 else "" for year, month in MONTHS)],
        ["", *NAMES * 3],
        ["North", *range(100, 136)],
    ],
    "a provisional year": ["Month,2016,2017,2018*", *a_column_a_year(NAMES)],
    "decorated years": ["Month,X2016,2017 [YR2017],2018 (p)", *a_column_a_year(NAMES)],
    "no accents": [
        "An,Janvier,Fevrier,Mars,Avril,Mai,Juin,Juillet,Aout,Sept,Oct,Nov,Decembre,Total",
        *a_row_a_year(YEARS, 12, [9999]),
    ],
    "names known only by their place": [
        "Yıl,Ocak,Şubat,Mar,Apr,Mayıs,Jun,Jul,Aug,Eylül,Oct,Nov,Aralık",
        *a_row_a_year(YEARS, 12),
    ],
    "year point month": ["Month,n", *rows("{}.{:02},{n}", MONTHS)],
    "a spreadsheet's year point month": [
        "t,n",
        *rows("{:g},{n}", [(year + month / 100,) for year, month in MONTHS]),
    ],
    "years on their subtotals": [
        "Year,Month,n",
        *(
            line
            for row in a_row_a_year(YEARS, 12)
            for line in [[row[0], "Total", 9999], *zip([""] * 12, NAMES, row[1:], strict=True)]
        ),
    ],
}
WEEKLY = {
    "years over weeks": [
        ["Region", *(year if week == 1 else "" for year, week in WEEKS)],
        ["", *(week for _, week in WEEKS)],
        ["North", *range(100, 256)],
    ],
    "an empty week 53": [["Year", *range(1, 54)], *a_row_a_year(YEARS, 52, [""])],
    "a week 53 of zeros": ["Week,2016,2017,2018", *a_column_a_year(range(1, 53)), "53,0,-,0"],
    "a caption over the years": ["Woche,Jahr", ",2016,2017,2018", *a_column_a_year(range(1, 53))],
    "headings in no known language": ["Qq,Zz,Nn", *rows("{},{},{n}", WEEKS)],
    "year point week": ["t,n", *rows("{}.{:02},{n}", WEEKS)],
    "two-digit year and week": ["week,n", *rows("{}{:02},{n}", [(y % 100, w) for y, w in WEEKS])],
    "a date of publication": ["As of,Year,Week,n", *rows("2020-03-05,{},{},{n}", WEEKS)],
    "marked weeks": ["[Table 3] Cases", "Week,Age,n", *rows("{}-W{:02}*,All ages,{n}", WEEKS)],
}


@pytest.mark.parametrize("name", MONTHLY)
def test_months(name):
    expect(read(MONTHLY[name]), 36, "2016-01-01", 30)


@pytest.mark.parametrize("name", WEEKLY)
def test_weeks(name):
    expect(read(WEEKLY[name]), 156, "2016-01-04", 7)


@pytest.mark.parametrize(
    "header",
    [
        [
            "Land,2016,,2017,,2018,",
            ",Cases,Deaths,Cases,Deaths,Cases,Deaths",
            "A,1,100,2,101,3,102",
        ],
        ["Land,Cases,,,Deaths,,", ",2016,2017,2018,2016,2017,2018", "A,1,2,3,100,101,102"],
    ],
)
def test_measures_under_or_over_the_years(header):
    assert '"Cases", "Deaths"' in read(header).problem
    expect(read(header, column="Deaths"), 3, "2016-01-01", 365)


def test_no_column_of_a_wide_table_is_dropped_in_silence():
    assert "Nonsense" in read(MONTHLY["a provisional year"], column="Nonsense").problem
    assert "2019prov" in read(["Land,2016,2017,2018,2019prov", "A,1,2,3,4"]).problem
    assert '"Total"' in read(MONTHLY["no accents"]).notes[0]


def test_seasons_run_through_the_new_year():
    seasons = ("2016/17", "2017/18", "2018/19")
    wide = [["Season", *NAMES[6:], *NAMES[:6]], *a_row_a_year(seasons, 12)]
    expect(read(wide), 36, "2016-07-01", 30)
    long = rows("{},{},{n}", [(s, (week + 39) % 52 + 1) for s in seasons for week in range(52)])
    for ordered in (long, long[::-1]):
        expect(read(["Season,Week,n", *ordered]), 156, "2016-10-03", 7)
    by_number = ["Season,Week,n", *sorted(long, key=lambda line: int(line.split(",")[1]))]
    assert "season-start" in read(by_number).problem
    expect(read(by_number, season_start="40"), 156, "2016-10-03", 7)


@pytest.mark.parametrize(("heading", "count"), [("biweek", 26), ("Four-week period", 13)])
def test_fortnights_and_four_weeks(heading, count):
    lines = rows("{},{},{n}", [(year, k) for year in YEARS for k in range(1, count + 1)])
    expect(read([f"year,{heading},n", *lines]), 3 * count, "2016-01-01", 364 // count)
    assert "unit" in read(["year,k,n", *lines]).problem


def test_two_digit_years_make_one_run():
    lines = rows("{:.3f} {n}", [(6 + k / 12,) for k in range(12 * 90)])
    expect(read(lines), 12 * 90, "1906-01-01", 30)


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("Week ending  New York  Boston", "{}-{:02}-01   7   {n}"),
        ('"time" "Leeds" "Boston"', '"{k}" {}-{:02}-01 7 {n}'),
        ("time Leeds Boston Hull", "{}-{:02}-01 00:00:00 7 {n} 7"),
    ],
)
def test_headings_keep_to_their_columns_between_spaces(header, line):
    lines = (line.format(*period, n=k + 99, k=k) for k, period in enumerate(MONTHS, 1))
    expect(read([header, *lines], column="Boston"), 36, "2016-01-01", 30)


def test_headings_that_cannot_be_matched_are_not_used():
    lines = ["Week ending Cases Deaths", *rows("{}-{:02}-01 {n} 7", MONTHS)]
    assert read(lines, column="Cases").series is None
    expect(read(lines, column="2"), 36, "2016-01-01", 30)


def test_a_place_written_once_and_typed_in_its_own_letters():
    lines = ["region,month,n"]
    for place in ("Śląskie", "Łódzkie"):
        first, *rest = rows(",{}-{:02},{n}", MONTHS)
        lines += [place + first, *rest]
    expect(read(lines, "cp1250", **{"where:region": "Łódzkie"}), 36, "2016-01-01", 30)


def test_a_mistyped_period_is_not_taken_for_a_total():
    lines = ["Week,Age,n", *rows("{}-W{:02},All ages,{n}", WEEKS), "2019-WO1,All ages,5", "End"]
    assert "Line 158" in read(lines).problem
    assert "9999" in read(["d,n", "17/12/9999,1", "24/12/9999,2", "31/12/9999,2"]).problem
