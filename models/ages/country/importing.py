"""A country's past, as the pages and commands ask for it."""

from collections.abc import Sequence

from models.ages.combined import rubella_scenario
from models.ages.country import checking, confirming, matching, starting
from models.ages.country.assumptions import assumptions_of
from models.ages.country.names import code_within
from models.ages.country.programme import CAMPAIGNS, following, resuggested
from models.ages.country.who.filling import fill_in
from models.ages.country.who.reading import VACCINES, Wanted, read_files
from models.ages.country.who.records import read_tables
from models.ages.country.who.world import world_file
from models.ages.data.diseases import DISEASES
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.strategies import Schedule
from models.ages.solver import timetable
from models.family.core import Model
from models.family.history import (
    HISTORY_PATH,
    Check,
    Filled,
    HasHistory,
    Matched,
    NamedFile,
    Remark,
    Unconfirmed,
    WorldFile,
)
from models.family.revisions import TableReading
from models.inputs.document import TODAY
from models.inputs.problems import InputError, refusal
from models.inputs.sources import with_sources
from models.inputs.wording import shown
from models.numerics.workers import CallRunner
from models.words.messages import say


class AgesImporting(Model[AgesParameters, Schedule], HasHistory):
    def baseline(self, parameters: AgesParameters) -> Schedule:
        routine = tuple(timetable.last_years_routine(parameters))
        is_given = any(dose.coverage for dose in routine)
        return Schedule(name=TODAY if is_given else "No vaccination", routine=routine)

    def for_country(self, code: str, disease: str, start_year: int | None = None) -> AgesScenario:
        return starting.for_country(code, disease, start_year)

    def stand_in(self, code: str, disease: str) -> tuple[AgesScenario, str] | None:
        return starting.from_a_neighbour(code, disease)

    def unconfirmed(self, scenario: AgesScenario) -> Unconfirmed | None:
        return confirming.unconfirmed(scenario)

    def world_file(self, file: NamedFile, mapper: CallRunner) -> WorldFile | None:
        return world_file(file, mapper)

    def mappings(self, files: Sequence[NamedFile], mapper: CallRunner) -> list[TableReading]:
        found = mapper(read_tables, [(file.content, file.answers) for file in files])
        return [
            TableReading(
                own.guesses,
                problem=InputError(own.problem) if own.problem else None,
                tables=own.shown,
            )
            for own in found
        ]

    def country_of(self, scenario: AgesScenario) -> str | None:
        return starting.place_of(scenario.parameters)

    def country_in(self, text: str) -> str | None:
        return code_within(text)

    def check(self, scenario: AgesScenario, mapper: CallRunner) -> Check:
        return checking.check(scenario, mapper)

    def further_checks(self, scenario: AgesScenario, mapper: CallRunner) -> dict[str, Check]:
        if not scenario.parameters.rubella:
            return {}
        return {DISEASES["rubella"].name: checking.check(rubella_scenario(scenario), mapper)}

    def match(self, scenario: AgesScenario, mapper: CallRunner) -> Matched:
        return matching.match(scenario, mapper)

    def take_files(
        self,
        scenario: AgesScenario,
        files: Sequence[NamedFile],
        mapper: CallRunner,
        vaccine: str | None = None,
        *,
        replans: bool = True,
    ) -> Filled:
        if not files:
            return Filled(scenario, [])
        p = scenario.parameters
        if (country := starting.place_of(p)) is None:
            raise refusal("parameters.country", "choose a country, whose rows are to be read.")
        if vaccine and vaccine not in VACCINES:
            raise refusal("vaccine", f"{shown(vaccine)} is not known; use {', '.join(VACCINES)}.")
        wanted = Wanted(country, vaccine or starting.likely_disease(p), scenario.start_year)
        accounts = read_files(files, wanted, mapper, is_strict=not replans)
        filled, remarks = fill_in(scenario, accounts, wanted, replans)
        if p.rubella and not vaccine:
            filled, of_rubella = _with_rubella(filled, files, wanted, mapper)
            remarks += of_rubella
        if replans:
            filled = resuggested(following(scenario, filled))
        remarks += [Remark("Assumed", text) for _, text in assumptions_of(filled)]
        order = ("Left out", "Assumed", "Taken")
        return Filled(filled, sorted(dict.fromkeys(remarks), key=lambda r: order.index(r.kind)))


def _with_rubella(
    scenario: AgesScenario, files: Sequence[NamedFile], wanted: Wanted, mapper: CallRunner
) -> tuple[AgesScenario, list[Remark]]:
    """Its past from the same files."""
    p, wanted = scenario.parameters, wanted._replace(disease="rubella")
    assert p.rubella
    accounts = read_files(files, wanted, mapper, is_strict=False)
    alone = rubella_scenario(scenario)
    stored = alone.parameters.model_copy(update={"history": p.rubella.history})
    filled, remarks = fill_in(
        alone.model_copy(update={"parameters": stored}), accounts, wanted, False
    )
    listed = [r.until + 1 for r in scenario.read_from if r.part == CAMPAIGNS and r.until]
    own = {"history": filled.parameters.history, "reported": filled.reported}
    rubella = p.rubella.model_copy(update=own | {"shared_from": max(listed, default=None)})
    said = [
        Remark(r.kind, say("Rubella: {remark}", remark=r.text))
        for r in remarks
        if r.kind != "Left out"
    ]
    sources = [
        source.model_copy(update={"path": source.path.replace(".", ".rubella.", 1)})
        for source in filled.sources
        if source.path.startswith(f"{HISTORY_PATH}.routine")
    ]
    changes = {
        "parameters": p.model_copy(update={"rubella": rubella}),
        "sources": with_sources(scenario.sources, sources),
    }
    return scenario.model_copy(update=changes), said
