"""The lists and tables with which a page changes many fields at once."""

from collections.abc import Mapping, Sequence

from models.ages.country import switching
from models.ages.country.by_age import taking
from models.ages.country.by_place.taking import take_places
from models.ages.country.by_place.targets import drop_places
from models.ages.country.confirming import confirmed
from models.ages.country.programme import starting_in
from models.ages.country.starting import disease_chosen, place_of, title_of
from models.ages.data.age_tables import ByAge
from models.ages.data.countries import WITHOUT_FIGURES, countries
from models.ages.data.diseases import DISEASES
from models.ages.data.provinces import provinces_of
from models.ages.inputs.demography import people_at
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.rubella import BOTH
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.strategies import Schedule
from models.family.revisions import OwnTable, Picker, Revisable, Revision, State, TableReading
from models.inputs.document import Scenario
from models.inputs.problems import InputError
from models.inputs.wording import shown, suggestion
from models.numerics.workers import CallRunner
from models.tables.guesses import Guesses

Planned = Scenario[AgesParameters, Schedule]

_CREDIT = "Population: UN World Population Prospects 2024. Contacts: Prem et al."
_TABLES = (
    OwnTable(
        "pyramids",
        "Population by age",
        "For one year or many, with the sexes together or apart.",
        "0-4\t510000\n5-14\t830000\n15-49\t1400000\n50+\t310000",
    ),
    OwnTable(
        "contacts",
        "Contacts between ages",
        "The contacts that one person in the row’s band has with each band. Only ratios matter.",
        "0-4\t2\t1\t3\n5-14\t0.6\t9\t4\n15+\t0.5\t1\t8",
    ),
    OwnTable("fatality", "Deaths per infection", "", "<1\t3\n1-4\t1.5\n5+\t0.3"),
    OwnTable(
        "severe",
        "A severe outcome",
        "The column’s heading names it, in the plural.",
        "Age\tAdmissions\n0-4\t12\n5+\t3",
    ),
    OwnTable(
        "susceptible_now",
        "Serosurvey",
        "Shares, or positive and tested. It takes the run-in’s place.",
        "<1\t50\n1-4\t78\n5-14\t88\n15+\t96",
    ),
    OwnTable(
        "places",
        "Places",
        "First-dose coverage by province or district: percent, shares, or doses with denominators.",
        "District\tPeople\tCoverage\nCoast\t310000\t74%\nHills\t120000\t88%\nNorth\t360000\t32%",
        second="sizes",
        columns=("Province", "People", "Coverage %"),
    ),
)


class AgesRevising(Revisable[AgesParameters, Schedule]):
    own_tables = _TABLES

    def pickers(self) -> Sequence[Picker]:
        return (
            Picker("country", "Country", _country_options()),
            Picker(
                "disease",
                "Disease",
                [(key, title_of(None, key)) for key in dict.fromkeys(("measles", BOTH, *DISEASES))],
            ),
        )

    def states(self, scenario: Planned) -> Mapping[str, State]:
        p = scenario.parameters
        own, derived, people = p.own_figures(), p.derived_figures(), _people(scenario)
        is_scaled = bool(p.country) and abs(people / scenario.population - 1) > 0.005
        back = "Use the country’s" * bool(p.country)
        dates = " to ".join(str(int(p.pyramids[k].year)) for k in sorted({0, len(p.pyramids) - 1}))
        contacts = f"{len(p.contacts.ages)} bands" if p.contacts else "Everyone mixes alike"
        return {
            "country": State(
                _CREDIT * bool(p.country and len(own) < 2),
                place_of(p) or "",
                f"Use its population in {p.start_year}: {people:,.0f}" * is_scaled,
            ),
            "disease": _disease_state(p),
            "pyramids": State(
                f"{len(p.pyramids[0].ages)} bands, {dates}", reset=back * ("pyramids" in own)
            ),
            "contacts": State(contacts, reset=back * ("contacts" in own)),
            "places": _places_state(p),
            **{
                name: _state(getattr(p, name), name in derived)
                for name in ("fatality", "severe", "susceptible_now")
            },
        }

    def revise(self, scenario: Planned, key: str, choice: str) -> Revision:
        document = scenario.document()
        assert isinstance(scenario, AgesScenario)
        if key == "country" and choice in ("", scenario.parameters.country):
            document["population"] = min(max(round(_people(scenario)), 1), 1e11)
            return Revision(document, f"The population is now that of {scenario.start_year}.")
        if key == "country":
            return switching.to_country(scenario, choice)
        if key == "disease":
            return switching.to_disease(scenario, choice or disease_chosen(scenario.parameters))
        if key == "start_year":
            return Revision(starting_in(scenario, switching.parsed(key, choice)).document(), "")
        if key == "prices":
            return switching.to_prices(scenario, choice)
        if key == "itemise":
            return switching.itemised(scenario)
        if key == "confirm":
            return confirmed(scenario, choice)
        if key == "history":
            return switching.to_history(scenario, choice)
        label = _own_table(key).label
        if key == "places":
            return Revision(document, f"The places were removed.{drop_places(document)}")
        # What is omitted is the country's, but the disease's must not come back.
        document["parameters"][key] = None
        if key in ("pyramids", "contacts"):
            del document["parameters"][key]
        if key == "pyramids" and scenario.parameters.country:
            del document["population"]
        return Revision(switching.rankable(document), f"Your “{label}” was removed.")

    def take_table(
        self,
        scenario: Planned,
        key: str,
        files: Sequence[bytes],
        guesses: Guesses,
        mapper: CallRunner,
    ) -> TableReading:
        assert isinstance(scenario, AgesScenario)
        if key == "places":
            return take_places(scenario, files, guesses, mapper)
        if len(files) > 1:
            raise InputError("Only a table of places takes a second table, of their sizes.")
        return taking.take_table(scenario, _own_table(key).key, files[0], guesses, mapper)


def _own_table(key: str) -> OwnTable:
    tables = {own.key: own for own in _TABLES}
    if key not in tables:
        raise InputError(f"There is no table {shown(key)}. {suggestion(key, tables)}")
    return tables[key]


def _people(scenario: Planned) -> float:
    p = scenario.parameters
    return float(people_at(p.pyramids, p.start_year).sum())


def _country_options() -> list[tuple[str, str]]:
    known = [(country.code, country.name) for country in countries().values()]
    listed = sorted(
        [*known, *((code, own[0]) for code, own in WITHOUT_FIGURES.items())],
        key=lambda pair: pair[1].replace("ô", "o"),
    )
    return [*listed, (switching.ANOTHER, "Another country…")]


def _disease_state(parameters: AgesParameters) -> State:
    if not parameters.disease:
        return State("")
    disease = DISEASES[parameters.disease]
    is_changed = any(
        getattr(parameters, name) != disease.parameters[name] for name in disease.ranges
    )
    reset = "Use the profile’s settings again" * is_changed
    return State(disease.note, disease_chosen(parameters), reset)


def _places_state(p: AgesParameters) -> State:
    provinces = provinces_of(p.country) if p.country else ()
    rows = [(province.name, province.people) for province in provinces if province.people]
    rows *= len(rows) > 1
    if p.places is None:
        return State("None", rows=rows)
    return State(f"{len(p.places.names):,} {p.places.noun}", reset="Remove", rows=rows)


def _state(table: ByAge | None, is_derived: bool) -> State:
    if table is None:
        return State("None")
    pairs = list(zip(table.ages, table.values, strict=True))
    steps = [f"{100 * value:.3g}% from {age:.3g}" for age, value in pairs[:5]]
    text = ", ".join(steps) + ", …" * (len(pairs) > 5)
    return State(f"Derived for this country: {text}" if is_derived else text, reset="Remove")
