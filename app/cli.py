"""The `vaxboard` command. Each subcommand imports what it needs, so that help is instant."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from importlib.metadata import version

from app.commands.options import READING_OPTIONS, READING_SWITCHES, TABLE_OPTIONS, add_goal_options

_FORMATS = ("json", "table", "csv")
_AS_CHANGES = "give plans by age as changes to today's programme, and not as schedules"


def _add_mapping(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--role", action="append", default=[], metavar="COLUMN=ROLE", help="say what a column holds"
    )
    parser.add_argument("--mapping", metavar="JSON", help="a file from --print-mapping")
    parser.add_argument(
        "--print-mapping", action="store_true", help="print how the table would be read, and stop"
    )


def _add_table(parser: argparse.ArgumentParser, options: Mapping[str, str]) -> None:
    parser.add_argument("table", metavar="TABLE", help="a CSV, text or XLSX file")
    parser.add_argument(
        "--where", action="append", default=[], metavar="K=V", help="keep these rows"
    )
    for name, explanation in options.items():
        parser.add_argument(f"--{name}", help=explanation)
    _add_mapping(parser)


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    _add_table(parser, READING_OPTIONS)
    for name in READING_SWITCHES:
        parser.add_argument(f"--{name}", action="store_const", const="yes")


def _whole_number(highest: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) < 20 and int(text) <= highest):
            raise argparse.ArgumentTypeError(f"{text!r} is not allowed; use 0 to {highest}")
        return int(text)

    return parse


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("vaxboard", description="Compare vaccination strategies.")
    parser.add_argument("--version", action="version", version=f"vaxboard {version('vaxboard')}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary)

    def analysis(name: str, summary: str) -> argparse.ArgumentParser:
        options = command(name, summary)
        options.add_argument(
            "file", metavar="FILE", help="a scenario file, or - for standard input"
        )
        options.add_argument("--format", choices=_FORMATS, default="json")
        return options

    serve = command("serve", "serve the dashboard and the HTTP API")
    serve.add_argument("--host", default="127.0.0.1", help="default: %(default)s")
    serve.add_argument(
        "--port", type=_whole_number(65535), default=8050, help="default: 8050; 0 takes any free"
    )
    serve.add_argument(
        "--data", metavar="FOLDER", help="WHO's files, boundaries and tables to offer to everyone"
    )
    command("worker", "run long jobs for the servers that share VAXBOARD_REDIS_URL")
    lesson = command("lesson", "check a lesson file, and its claims against the model")
    lesson.add_argument("file", metavar="FILE", help="a lesson in TOML")
    analysis("run", "compare a scenario's strategies with its baseline")
    expand = command("expand", "print a scenario with each change written out as its schedule")
    expand.add_argument("file", metavar="FILE", help="a scenario file, or - for standard input")
    analysis("expected", "give each strategy's outcomes in the 16 runs whose mean the page shows")
    profile = analysis("profile", "give measles immunity by year of birth, by the published method")
    profile.add_argument("--year", type=int, help="on its 1 January; default: the first year")
    profile.add_argument(
        "--strategy", type=int, metavar="N", help="from 0; default: today's programme"
    )
    answer = analysis("answer", "print the verdict as the page shows it")
    answer.add_argument(
        "--against", type=int, metavar="N", help="the strategy to compare the others with, from 0"
    )
    analysis("robustness", "try the verdict against other horizons, dates, R0 and efficacy")
    sweep = analysis("sweep", "compute outcomes against one or two fields")
    sweep.add_argument(
        "--x", required=True, metavar="PATH=LO:HI:N", help="such as parameters.r0=1:5:41"
    )
    sweep.add_argument("--y", metavar="PATH=LO:HI:N")
    sweep.add_argument(
        "--discard", type=float, default=0.0, metavar="YEARS", help="before the horizon"
    )
    sweep.add_argument("--with-r", action="store_true", help="add a grid of R, which is slower")
    sweep.add_argument("--with-doses", action="store_true", help="add a grid of all doses given")
    threshold = analysis("threshold", "find the value of a field at which R is 1")
    threshold.add_argument(
        "--vary", required=True, metavar="PATH", help="such as strategies.0.rate"
    )
    optimise = analysis("optimise", "search for the best strategy")
    add_goal_options(optimise)
    optimise.add_argument("--changes", action="store_true", help=_AS_CHANGES)
    optimise.add_argument("--seed", type=_whole_number(2**32), default=0)
    chance = analysis("chance", "find how likely an outbreak is, from runs with whole people")
    chance.add_argument("--runs", type=int, metavar="N", help="default: the file's, or 1000")
    chance.add_argument(
        "--seed", type=_whole_number(2**32), metavar="S", help="default: the file's, or 0"
    )
    chance.add_argument(
        "--outbreak",
        type=int,
        metavar="CASES",
        help="in twelve months; default: the file's, or 100, or 10 in a small place",
    )
    chance.add_argument(
        "--before", metavar="DATE", help="count only outbreaks before it, such as 2028-06-15"
    )
    analysis("uncertainty", "run the draws of the scenario's uncertain inputs")
    report = command("report", "write a report, or a workbook if the name ends in .xlsx")
    report.add_argument("file", metavar="FILE", help="a scenario file, or - for standard input")
    report.add_argument(
        "-o", "--output", required=True, metavar="OUT", help="ending in .html, .docx or .xlsx"
    )
    report.add_argument(
        "--draws", action="store_true", help="by age, add the uncertainty draws, which take a while"
    )
    data = command("data", "say what is read from a file of case counts")
    data.add_argument("--format", choices=_FORMATS, default="json")
    _add_reading_options(data)
    fit = analysis("fit", "fit the seasonal model to a file of case counts")
    _add_reading_options(fit)
    fit.add_argument("--from", dest="first_year", type=float, metavar="YEAR")
    fit.add_argument("--until", dest="last_year", type=float, metavar="YEAR", help="included")
    fit.add_argument(
        "--holdout-from", type=float, metavar="YEAR", help="test on the years from here"
    )
    fit.add_argument("--per-100k", action="store_true", help="the values are rates, not counts")
    fit.add_argument("--in-place", type=int, metavar="N", help="the strategy in force then, from 0")
    fit.add_argument("--unvaccinated", action="store_true", help="nobody was vaccinated then")
    fit.add_argument(
        "--range",
        action="append",
        default=[],
        metavar="NAME=LO:HI",
        help="keep r0, seasonality, peak_time or reporting_rate within what is known",
    )
    held = ("r0", "seasonality", "peak_time", "initial_state")
    fit.add_argument(
        "--hold", action="append", default=[], choices=held, help="at the scenario's value"
    )
    fit.add_argument("--reporting-rate", type=float, metavar="SHARE", help="hold it at this")
    fit.add_argument("--seed", type=_whole_number(2**32), default=0)
    history = command("history", "fill in a scenario's past from WHO's coverage and campaigns")
    history.add_argument("file", metavar="FILE", help="a scenario file, or - for standard input")
    history.add_argument("tables", metavar="TABLE", nargs="+", help="a CSV or XLSX file")
    history.add_argument(
        "--vaccine", help="measles, rubella or pertussis; default: the scenario's disease"
    )
    _add_mapping(history)
    table = command("table", "take a table, such as a pyramid or a serosurvey, into a scenario")
    table.add_argument("file", metavar="FILE", help="a scenario file, or - for standard input")
    table.add_argument(
        "kind",
        metavar="KIND",
        help="such as pyramids, contacts, fatality, severe, susceptible_now, places",
    )
    _add_table(table, TABLE_OPTIONS)
    table.add_argument(
        "sizes", metavar="SIZES", nargs="?", help="for places, a second table of their people"
    )
    country = command("country", "make a scenario for a country and a disease, from WHO's files")
    _add_mapping(country)
    country.add_argument("code", metavar="CODE", help="an ISO-3 code such as KEN, or a name")
    country.add_argument(
        "disease",
        metavar="DISEASE",
        help="measles, measles-rubella, rubella, chickenpox, influenza or pertussis",
    )
    country.add_argument(
        "tables",
        metavar="TABLE",
        nargs="*",
        default=[],
        help="coverage, campaigns or reported cases, in any order",
    )
    country.add_argument("--start-year", type=int, metavar="Y", help="of the strategies")
    country.add_argument("--changes", action="store_true", help=_AS_CHANGES)
    check = command("check", "check a scenario's modelled past against its reported cases")
    check.add_argument("file", metavar="FILE", help="a scenario file, or - for standard input")
    check.add_argument(
        "--match", action="store_true", help="make the smallest change that brings agreement"
    )
    schema = command("schema", "print the JSON Schema of a scenario, or its fields as tables")
    schema.add_argument("--format", choices=("json", "markdown"), default="json")
    command("warm", "compile the kernels now, so that the first start is quick")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    # Our matrices are small and our threads are our own; BLAS's would only contend with them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    from models.inputs.problems import InputError

    try:
        importlib.import_module(f"app.commands.{options.command}").main(options)
        sys.stdout.flush()
    except InputError as error:
        print(f"vaxboard: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    return 0
