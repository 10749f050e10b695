"""The commands as Python functions. Each takes whatever `load` does as its scenario."""

import json
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from models import links
from models.analysis import compare as comparing
from models.analysis import expected as averaging
from models.analysis import optimise as optimising
from models.analysis import robustness as checking
from models.analysis import sweep as sweeping
from models.analysis import threshold as thresholds
from models.analysis.chance import Chances, chances, plan_chance, sampling_of
from models.analysis.spending import BestUse, best_use
from models.analysis.varying import Span, Variation
from models.family.cohorts import FollowsCohorts
from models.family.history import Check, Filled, HasHistory, NamedFile, Remark
from models.family.revisions import Revisable, TableReading
from models.family.search import Limits
from models.fitting import fit as fitting
from models.fitting import taking_up
from models.inputs.document import Scenario
from models.inputs.files import read_file
from models.inputs.naming import with_names
from models.inputs.numeric_fields import field_at
from models.inputs.problems import InputError as InputError
from models.inputs.problems import refusal
from models.inputs.validation import validate
from models.inputs.wording import shown, suggestion
from models.numerics.progress import Report, quietly
from models.numerics.workers import CallRunner, on_all_cores
from models.projects import MAX_PROJECT_BYTES, read_project
from models.registry import FAMILIES
from models.scenario import read_scenario
from models.surveillance.reading import Series, read_series
from models.tables.cells import MAX_UPLOAD_BYTES
from models.tables.guesses import Guesses
from models.tables.option_names import with_keywords

Source: TypeAlias = str | os.PathLike[str] | Mapping[str, Any] | Scenario[Any, Any]
Axis: TypeAlias = tuple[str, float, float, int]
"""A path, the lowest and the highest value, and the number of points."""

NOTHING_FOUND = "Nothing within the limits meets the goal."
_TABLE_OPTIONS = (
    *("unit", "ages", "column", "other_ages", "participants"),
    *("sheet", "decimal", "separator", "encoding", "missing"),
    *("names", "people", "year", "match", "sizes_column", "sizes_names", "sizes_year"),
    *("targets", "negatives", "indicator", "mapping"),
    *("sizes_sheet", "sizes_decimal", "sizes_separator", "sizes_encoding"),
)


def load(source: Source) -> Scenario[Any, Any]:
    """The scenario in a file, a project, a dict or a share link. Bad input raises `InputError`."""
    if isinstance(source, Scenario):
        return source
    if isinstance(source, Mapping):
        return read_scenario(json.dumps(source, default=_plain, separators=(",", ":")).encode())
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"{shown(source)} is not a scenario; give a path, a dict or a share link.")
    if isinstance(source, str) and links.is_link(source) and not os.path.exists(source):  # noqa: PTH110
        return links.scenario_at(source)
    return read_project(read_file(Path(source), MAX_PROJECT_BYTES)).scenario


def _plain(value: Any) -> Any:
    """What notebooks put in a dict that JSON does not know: NumPy's values, and our own."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "model_dump"):
        return value.model_dump(mode="json")
    if isinstance(value, Mapping):
        return dict(value)
    raise InputError(f"A scenario cannot hold a {type(value).__name__}; use numbers and text.")


def compare(scenario: Source) -> comparing.Comparison[Any, Any]:
    """Every strategy beside the baseline. See its `table`, `series` and `results`."""
    return comparing.compare(load(scenario))


def expand(scenario: Source) -> Scenario[Any, Any]:
    """With each change to today's programme written out as its schedule."""
    loaded = load(scenario)
    return FAMILIES[loaded.model].expanded(loaded)


def expected(scenario: Source) -> averaging.Expected:
    """Each strategy's outcomes in the 16 runs whose mean the page gives."""
    return averaging.expected(load(scenario))


def robustness(scenario: Source, mapper: CallRunner = on_all_cores) -> checking.Robustness:
    """Whether the leader, and who eliminates, survive other horizons, dates, R₀ and efficacy."""
    return checking.robustness(load(scenario), mapper)


def chance(
    scenario: Source,
    runs: int | None = None,
    seed: int | None = None,
    outbreak: int | None = None,
    *,
    before: str | None = None,
    report: Report = quietly,
) -> Chances:
    """How likely an outbreak of this many infections within twelve months is, under each strategy.

    What is not given comes from the scenario's `chance` settings.
    """
    loaded = load(scenario)
    given = {"runs": runs, "seed": seed, "outbreak": outbreak, "before": before}
    found = chances(plan_chance(loaded, sampling_of(loaded, given)), report)
    options = FAMILIES[loaded.model].baseline_of(loaded), *with_names(loaded).strategies
    return replace(found, names=[option.title for option in options])


def sweep(
    scenario: Source,
    x: Axis,
    y: Axis | None = None,
    *,
    discard: float = 0.0,
    with_r: bool = False,
    with_doses: bool = False,
    report: Report = quietly,
) -> sweeping.Sweep:
    """Outcomes against one or two fields, each as in `("parameters.r0", 1, 5, 41)`."""
    spans = [_span(name, axis) for name, axis in (("x", x), ("y", y)) if axis or name == "x"]
    plan = sweeping.plan_sweep(load(scenario), spans, discard)
    return sweeping.sweep(replace(plan, with_r=with_r, with_doses=with_doses), report)


def _span(name: str, axis: Any) -> Span:
    try:
        path, low, high, points = axis
        if isinstance(path, str) and points == int(points):
            return Span(path, float(low), float(high), int(points))
    except (TypeError, ValueError, OverflowError):
        pass
    advice = 'use (path, lowest, highest, points), as in ("parameters.r0", 1, 5, 41)'
    raise refusal(name, f"{shown(axis)} is not allowed; {advice}.")


def threshold(scenario: Source, vary: str) -> thresholds.Threshold:
    """The value of the field at this path at which R is 1."""
    loaded = load(scenario)
    return thresholds.threshold(Variation.of(loaded, [vary]), field_at(loaded, vary))


class Best(NamedTuple):
    strategy: Any | None
    """Ready for a scenario's `strategies`; None if nothing meets the goal."""
    comparison: comparing.Comparison[Any, Any]
    """That strategy beside the baseline."""
    frontier: list[tuple[float, float]]
    """The least disease found for each cost."""

    def document(self) -> dict[str, Any]:
        return {
            "strategy": self.strategy and self.strategy.model_dump(mode="json"),
            "result": self.strategy and self.comparison.results()["strategies"][0],
            "reason": None if self.strategy else NOTHING_FOUND,
            "frontier": self.frontier,
        }


def optimise(
    scenario: Source,
    budget: float | None = None,
    *,
    spend: float | None = None,
    seed: int = 0,
    report: Report = quietly,
    changes: bool = False,
    **limits: Any,
) -> Best | BestUse:
    """The least disease within a budget of doses, or for `spend` more money than the baseline.

    With neither, the fewest doses that eliminate. With `changes`, a plan by age is given as a
    change to today's programme, and not as its schedule.
    """
    loaded, bounds = load(scenario), validate(Limits, limits)
    if spend is not None:
        if budget is not None:
            raise InputError("Give budget or spend, not both.")
        return best_use(loaded, spend, bounds, seed, report, changes)
    found = optimising.optimise(loaded, budget, bounds, seed, report, changes)
    alone = FAMILIES[loaded.model].with_only(loaded, [found.strategy] if found.strategy else [])
    return Best(found.strategy, compare(alone), [point[:2] for point in found.frontier])


def _answers(where: Mapping[str, Any] | None, options: Mapping[str, Any]) -> dict[str, str]:
    """`mapping` holds answers as the commands print them, such as {"role:Infants": "target"}."""
    answers = {
        name.replace("_", "-"): "yes" if value is True else str(value)
        for name, value in options.items()
        if value is not None and value is not False and name != "mapping"
    }
    answers = dict(options.get("mapping") or {}) | answers
    return answers | {f"where:{column}": str(value) for column, value in (where or {}).items()}


def data(
    table: str | os.PathLike[str], *, where: Mapping[str, Any] | None = None, **options: Any
) -> Series:
    """The counts in a file. Options are the command's, as in `date_order="dmy"`."""
    reading = read_series(read_file(Path(table), MAX_UPLOAD_BYTES), _answers(where, options))
    for note in reading.notes:
        warnings.warn(note, stacklevel=2)
    if reading.series is None:
        raise InputError(reading.problem)
    return reading.series


def taking_of(
    scenario: Scenario[Any, Any],
    kind: str,
    files: Sequence[bytes],
    answers: Mapping[str, str],
    presumes: bool = False,
) -> TableReading:
    """With nobody to look at the reading, what is in doubt is asked and not presumed."""
    family = FAMILIES[scenario.model]
    if not isinstance(family, Revisable):
        able = ", ".join(name for name, other in FAMILIES.items() if isinstance(other, Revisable))
        raise refusal("model", f"{shown(scenario.model)} takes no tables; use {able}.")
    kinds = [own.key for own in family.own_tables]
    if kind not in kinds:
        raise InputError(f"{shown(kind)} is not a kind of table; use one of {', '.join(kinds)}.")
    return family.take_table(
        scenario, kind, files, Guesses(answers, presumes=presumes), on_all_cores
    )


def table(
    scenario: Source,
    kind: str,
    table: str | os.PathLike[str],
    sizes: str | os.PathLike[str] | None = None,
    *,
    where: Mapping[str, Any] | None = None,
    **options: Any,
) -> Filled:
    """The scenario with a table taken. Options are the command's, as in `unit="thousands"`."""
    for name in options:
        if name not in _TABLE_OPTIONS:
            raise InputError(
                f"There is no option {shown(name)}. {suggestion(name, _TABLE_OPTIONS)}"
            )
    if isinstance(ages := options.get("ages"), Iterable) and not isinstance(ages, str):
        options["ages"] = ", ".join(map(str, ages))
    if isinstance(pairs := options.get("match"), Mapping):
        options["match"] = "; ".join(f"{name}={other}" for name, other in pairs.items())
    files = [file.content for file in named_files([table] if sizes is None else [table, sizes])]
    taking = taking_of(load(scenario), kind, files, _answers(where, options))
    if taking.revision is None:
        raise InputError(with_keywords(str(taking.problem)))
    doubts = [with_keywords(warning) for warning in taking.warnings]
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    remarks = [Remark("Taken", text) for text in (taking.revision.said, *doubts)]
    remarks += [Remark("Assumed", with_keywords(note)) for note in taking.notes]
    return Filled(load(taking.revision.document), remarks)


class Fitted(NamedTuple):
    given: Scenario[Any, Any]
    plan: fitting.FitPlan
    found: fitting.Fit

    @property
    def scenario(self) -> Scenario[Any, Any]:
        """With the fit taken up."""
        return load(self.document()["scenario"])

    def document(self) -> dict[str, Any]:
        return taking_up.document(*self)


def fit(
    scenario: Source,
    cases: Series | str | os.PathLike[str],
    *,
    seed: int = 0,
    report: Report = quietly,
    **options: Any,
) -> Fitted:
    """The seasonal model fitted to a file, or to what `data` read. Options are `plan_fit`'s."""
    loaded = load(scenario)
    series = cases if isinstance(cases, Series) else data(cases)
    plan = replace(fitting.plan_fit(loaded, series, **options), seed=seed)
    return Fitted(loaded, plan, fitting.fit(plan, report))


def _with_history(model: str) -> HasHistory:
    family = FAMILIES[model]
    if not isinstance(family, HasHistory):
        able = ", ".join(name for name, other in FAMILIES.items() if isinstance(other, HasHistory))
        raise refusal("model", f"{shown(model)} has no history; use {able}.")
    return family


def named_files(
    tables: Sequence[str | os.PathLike[str]], mapping: Mapping[str, str] | None = None
) -> list[NamedFile]:
    answers = tuple(sorted((mapping or {}).items()))
    return [
        NamedFile(path.name, read_file(path, MAX_UPLOAD_BYTES), answers)
        for path in map(Path, tables)
    ]


def history(
    scenario: Source,
    *tables: str | os.PathLike[str],
    vaccine: str | None = None,
    mapping: Mapping[str, str] | None = None,
) -> Filled:
    """The scenario, with its country's past filled in from WHO's files. Its strategies stay."""
    loaded = load(scenario)
    family = _with_history(loaded.model)
    return family.take_files(
        loaded, named_files(tables, mapping), on_all_cores, vaccine, replans=False
    )


def country(
    code: str,
    disease: str,
    *tables: str | os.PathLike[str],
    start_year: int | None = None,
    changes: bool = False,
    mapping: Mapping[str, str] | None = None,
) -> Filled:
    """A scenario from WHO's files of coverage, campaigns and reported cases, in any order.

    Its suggested options are written out as schedules, unless `changes`.
    """
    family = _with_history("ages")
    scenario = family.for_country(code, disease, start_year)
    filled = family.take_files(scenario, named_files(tables, mapping), on_all_cores)
    return filled if changes else filled._replace(scenario=expand(filled.scenario))


def immunity_profile(
    scenario: Source, year: int | None = None, strategy: int | None = None
) -> dict[str, Any]:
    """By year of birth, on 1 January. `strategy` counts from 0; without it, today's programme."""
    loaded = load(scenario)
    if not isinstance(family := FAMILIES[loaded.model], FollowsCohorts):
        raise refusal("model", f"{shown(loaded.model)} has no years of birth; use ages.")
    start, count = round(loaded.time_zero), len(loaded.strategies)
    year = start if year is None else year
    if not start - 60 <= year <= start + 200:
        raise refusal("year", f"{year} is not allowed; use {start - 60} to {start + 200}.")
    if strategy is not None and not 0 <= strategy < count:
        raise refusal("strategy", f"{strategy} is not allowed; the scenario has {count}, from 0.")
    plan = family.baseline_of(loaded) if strategy is None else family.solved_at(loaded, strategy)
    cohorts = family.immunity_profile(loaded.parameters, plan, year, loaded.population)
    return {"year": year, "cohorts": [cohort._asdict() for cohort in cohorts]}


class Checked(NamedTuple):
    check: Check
    scenario: Scenario[Any, Any]
    """After matching, if that was asked for."""
    said: str = ""
    """What matching changed."""

    def document(self) -> dict[str, Any]:
        lists = {"years": list(self.check.years), "completeness": list(self.check.completeness)}
        matched = {"changes": self.said, "scenario": self.scenario.document()} if self.said else {}
        return self.check._asdict() | lists | {"reason": self.check.reason or None} | matched


def check(scenario: Source, match: bool = False) -> Checked:
    """Whether the modelled past agrees with reported cases; with `match`, once it is made to."""
    loaded = load(scenario)
    family = _with_history(loaded.model)
    if not match:
        return Checked(family.check(loaded, on_all_cores), loaded)
    matched = family.match(loaded, on_all_cores)
    return Checked(matched.check, matched.scenario, matched.said)
