"""Files in the forms that agencies publish. Every sample is written here."""

import io
import json
from datetime import date, datetime, timedelta

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.cli import main
from models.surveillance.reading import read_series

COUNTS = [12, 1500, 0, 23456, 70, 8]
MONDAYS = [date(2020, 12, 14) + timedelta(weeks=k) for k in range(6)]
EXPECTED = {"observations": 6, "missing": 0, "total": 25046, "interval_days": 7}


def read(content, **answers):
    content = content.encode() if isinstance(content, str) else content
    return read_series(content, {key.replace("_", "-"): value for key, value in answers.items()})


def summary(content, **answers):
    reading = read(content, **answers)
    assert reading.series, reading.problem
    return reading.series.summary()


def table(line, header="date,cases"):
    rows = (
        line.format(d=d, n=n, k=k) for k, (d, n) in enumerate(zip(MONDAYS, COUNTS, strict=True))
    )
    return "\n".join([header, *rows]) + "\n"


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


PLAIN = table("{d},{n}")
WEEKLY = {
    "plain": PLAIN,
    "no header": table("{d},{n}", ""),
    "newest first": "\n".join(["date,cases", *reversed(PLAIN.split()[1:])]),
    "title and footer": "Measles, 2020\nDownloaded,2021-03-01\n\n"
    + PLAIN
    + "Total,25046\nSource: us\n",
    "two header rows": table("{d},{n}", "Week,Measles\nstarting,cases"),
    "index column": table("{k},{d:%d/%m/%Y},{n}", ",Date,Cases"),
    "month first": table("{d:%m/%d/%y},{n}"),
    "month names": table('"{d:%b %d, %Y}",{n}'),
    "short month names": table("{d:%d-%b-%y},{n}"),
    "with a clock": table("{d}T00:00:00Z,{n}"),
    "compact dates": table("{d:%Y%m%d},{n}"),
    "iso weeks": table("{d:%G-W%V}\t{n}", "week\tcases"),
    "lower-case weeks": table("{d:%G-w%V};{n}", "sep=;\nweek;cases"),
    "compact weeks": table("{d:%G%V},{n}", "yw,cases"),
    "year and week": table("{d:%G},{d:%V},{n}", "Jahr,KW,Fälle"),
    "week and year": table("{d:%V},{d:%G},{n}", "WEEK,YEAR,n"),
    "bare year and week": table("{d:%G} {d:%V} {n}", ""),
    "year, month and day": table("{d.year},{d.month},{d.day},{n}", "year,month,day,cases"),
    "thousands commas": table('{d},"{n:,}"'),
    "thousands points": table("{d};{n:,}", "date;cases").replace(",", "."),
    "thousands spaces": table("{d};{n:,}", "date;cases").replace(",", "\u202f"),
    "decimal commas": table("{d};{n},0", "date;cases"),
    "numbers as text": table('{d},="{n}"'),
    "decimal years": "".join(f"{1950 + k / 52.18:.3f}  {n}\n" for k, n in enumerate(COUNTS)),
    "two-digit years": "".join(f"{44.005 + k / 52.18:.3f} {n}\n" for k, n in enumerate(COUNTS)),
    "decimal-comma years": "".join(
        f"{1950.01 + k / 52:.4f} {n}\n" for k, n in enumerate(COUNTS)
    ).replace(".", ","),
    "bare CR": PLAIN.replace("\n", "\r"),
    "utf-16": PLAIN.replace("\n", "\r\n").encode("utf-16"),
    "latin-1": table("{d};{n}", "Période;Cas déclarés").encode("latin-1"),
    "second sheet": workbook(
        Notes=[["About this file"], ["Version", 2]],
        Data=[
            ["Measles"],
            [],
            ["Week", "Cases"],
            *([datetime(*d.timetuple()[:3]), str(n)] for d, n in zip(MONDAYS, COUNTS, strict=True)),
        ],
    ),
}


@pytest.mark.parametrize("name", WEEKLY)
def test_every_form_gives_the_same_series(name):
    assert summary(WEEKLY[name]).items() >= EXPECTED.items()
    assert read(WEEKLY[name]).series.values.tolist() == COUNTS


def test_the_53rd_week_tells_mmwr_from_iso():
    text = "YEAR,WEEK,n\n2014,52,1\n,53,2\n2015,1,3\n,2,4\n"
    assert (
        summary(text).items()
        >= {"time_form": "MMWR weeks", "first": "2014-12-21", "missing": 0}.items()
    )


@pytest.mark.parametrize(
    "line", ["{y}-{m:02}", "{m:02}/{y}", "01/{m:02}/{y}", "{m}/1/{y}", "{y}M{m:02}"]
)
def test_months(line):
    rows = (f"{line.format(y=y, m=m)},{m}" for y in (2019, 2020) for m in range(1, 13))
    found = summary("\n".join(["period,cases", *rows]))
    assert (found["total"], found["last"], round(found["interval_days"])) == (156, "2020-12-01", 30)


def test_months_as_columns():
    text = "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Total\n"
    text += f"2019{',2' * 12},24\n2020{',1' * 11},,11\nTotal{',3' * 12},35\n"
    assert summary(text).items() >= {"observations": 23, "missing": 1, "total": 35}.items()


def test_years_as_columns():
    text = "code,name,2003,2002,2001,2000\rAAA,Aland,5,,7,2001\rBBB,Bland,1,1,1,1\r"
    assert "code = " in read(text).problem
    found = summary(text, **{"where:CODE": "aaa"})
    assert (found["observations"], found["missing"], found["total"], found["first"]) == (
        3,
        1,
        2013,
        "2000-01-01",
    )


def test_repeated_periods_are_never_summed():
    text = table("{d},All,0-4,{n}\n{d},All,5+,1\n{d},Süd,0-4,2", "date,region,age,cases")
    problem = read(text).problem
    assert all(word in problem for word in ('region = "All", "Süd"', 'age = "0-4", "5+"'))
    assert summary(text, **{"where:region": "All", "where:age": "0-4"})["total"] == 25046
    assert "lines 2 and 8" in read(PLAIN + "2020-12-14,13\n").problem


def test_missing_is_not_zero():
    text = "date,cases\n2021-01-04,5\n2021-01-11,X\n2021-01-18,0\n"
    text += "2021-02-01,\n2021-02-08,-\n2021-02-15,7\n"
    counts = [
        summary(text, **answer)["observations"]
        for answer in ({}, {"blanks_are_zero": "yes"}, {"zeros_are_gaps": "yes"})
    ]
    assert (counts, summary(text)["missing"]) == ([3, 7, 2], 4)


def test_a_workbooks_own_decimals_are_not_thousands():
    rows = [
        ["date", "rate"],
        *([str(day), value] for day, value in zip(MONDAYS, [1.234, 15, 2.345], strict=False)),
    ]
    assert summary(workbook(Data=rows))["total"] == pytest.approx(18.579)


@pytest.mark.parametrize(
    ("content", "words", "answer"),
    [
        (
            "date,n\n01/02/2020,1\n01/03/2020,2\n01/04/2020,3\n",
            "more than one order",
            {"date_order": "dmy"},
        ),
        (
            "date;n\n2020-01-01;1,234\n2020-01-02;2,345\n",
            "thousands separator",
            {"decimal": "comma"},
        ),
        ("t,n\n202001,1\n202002,2\n202003,3\n", "weeks or months", {"unit": "weeks"}),
        (table("{d},{n},1", "date,A,B"), '"A", "B"', {"column": "a"}),
        (PLAIN.replace(",70", ",<5"), 'Line 6: "<5"', {"missing": "<5"}),
        (PLAIN.replace(",70", ",-999"), 'Line 6: "-999"', {"missing": "-999"}),
        (
            workbook(**{name: [[str(day), 1] for day in MONDAYS] for name in "AB"}),
            "Several sheets",
            {"sheet": "B"},
        ),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_real_ambiguity_is_asked_about(content, words, answer):
    assert words in read(content).problem
    assert read(content, **answer).series


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n" + bytes(99), "a picture"),
        (b"PK\3\4 cut short", "damaged"),
        (b"1" * (20 * 2**20 + 1), "20 MB"),
        ("name,age\nAnn,x\n", "No column of dates"),
        (table("{d},{n:,}"), "Line 3 has 3 cells"),
        (PLAIN.replace("2020-12-14", "2020-12-34"), "Line 2"),
        (PLAIN.replace("2020-12-28", "2020/1228"), "Line 4"),
        (PLAIN.replace("2020-12-28", "2020-12-22"), "days apart"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_refusals_name_their_cause(content, words):
    assert words in read(content).problem


@settings(max_examples=300)
@given(
    st.sampled_from(list(WEEKLY.values())),
    st.integers(0, 160),
    st.integers(0, 30),
    st.binary(max_size=4),
)
def test_damage_never_crashes_the_reader(content, place, lost, added):
    content = content.encode() if isinstance(content, str) else content
    reading = read(content[:place] + added + content[place + lost :])
    assert bool(reading.series) != bool(reading.problem)


def test_the_command(tmp_path, capsys):
    (tmp_path / "t.csv").write_text(table("{d},x,{n},1\n{d},y,1,1", "date,place,A,B"))
    assert main(["data", str(tmp_path / "t.csv"), "--column", "A", "--where", "place=x"]) == 0
    assert json.loads(capsys.readouterr().out).items() >= EXPECTED.items()
    assert main(["data", str(tmp_path / "t.csv")]) == 2
    assert "--column" in capsys.readouterr().err
