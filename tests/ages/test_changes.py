"""Each step gives the results of the schedule that it stands for."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import models
from app.cli import main
from models.ages.solver import timetable
from models.inputs.problems import CannotApply
from tests.helpers import page_reply

START, YEARS = 2027, 14
FAR = START + 70
shares = st.integers(0, 20).map(lambda n: n / 20)
years = st.integers(START - 2, START + 8)
doses = st.fixed_dictionaries(
    {"age_months": st.integers(6, 30), "coverage": shares},
    optional={
        "ramp_years": st.sampled_from([1, 2.5, 5]),
        "changes": st.lists(years, max_size=2, unique=True).map(
            lambda own: [
                {"year": year, "coverage": 0.3 + 0.1 * k} for k, year in enumerate(sorted(own))
            ]
        ),
    },
)
campaigns = st.fixed_dictionaries(
    {
        "year": years,
        "month": st.integers(1, 12),
        "from_months": st.just(9),
        "to_months": st.sampled_from([59, 119]),
        "coverage": shares,
    },
    optional={"every_years": st.integers(1, 4), "last_year": st.integers(START + 8, START + 12)},
)
number, rounds = st.integers(1, 3), st.sampled_from(["all", "next"])


def step(do, optional=None, **fields):
    return st.fixed_dictionaries({"do": st.just(do), **fields}, optional=optional or {})


steps = st.one_of(
    step("set_coverage", {"ramp_years": st.sampled_from([3, 4.5])}, dose=number, coverage=shares),
    step(
        "shift_coverage",
        {"dose": number, "year": years, "years": st.integers(1, 4)},
        by=st.sampled_from([-0.5, -0.15, 0.3]),
    ),
    step("move_dose", dose=number, age_months=st.integers(6, 30)),
    step("remove_dose", dose=number),
    step("postpone", {"rounds": rounds}, months=st.integers(-18, 40)),
    step("change_campaigns", {"rounds": rounds, "coverage": shares}, to_months=st.just(179)),
    step("change_campaigns", every_years=st.sampled_from([None, 2, 5])),
    step("stop_campaigns", {"after": years}),
    doses.map(lambda dose: {"do": "add_dose", **dose}),
    campaigns.map(lambda campaign: {"do": "add_campaign", **campaign}),
)


class ByHand:
    """A programme as each dose's coverage in every year, and each campaign's every round."""

    def __init__(self, today, past):
        by_age = sorted(today["routine"], key=lambda dose: dose["age_months"])
        self.doses = [
            self.dose(own, before) for own, before in zip(by_age, [*past, 0, 0, 0], strict=False)
        ]
        self.series = [*filter(None, map(self.rounds, today["campaigns"]))]

    def dose(self, fields, before):
        ramp = np.minimum(np.arange(1, FAR - START + 1) / max(fields.get("ramp_years", 1), 1), 1)
        path = before + ramp * (fields["coverage"] - before)
        for change in fields.get("changes", ()):
            path[max(change["year"] - START, 0) :] = change["coverage"]
        return {"age": fields["age_months"], "before": before, "path": path}

    def rounds(self, c):
        last = (c.get("last_year") or FAR) if c.get("every_years") else c["year"]
        held = [y for y in range(c["year"], last + 1, c.get("every_years") or 1) if y >= START]
        return [c | {"year": year} for year in held]

    def chosen(self, step):
        assert self.series
        if step.get("rounds") != "next":
            return self.series
        own = min(self.series, key=lambda series: (series[0]["year"], series[0]["month"]))
        at = next(k for k, series in enumerate(self.series) if series is own)
        self.series[at : at + 1] = filter(
            None, [[own[0] | {"every_years": None, "last_year": None}], own[1:]]
        )
        return [self.series[at]]

    def take(self, step):
        picked = [self.doses[step["dose"] - 1]] if "dose" in step else self.doses
        match step["do"]:
            case "set_coverage":
                picked[0] |= self.dose(step | {"age_months": picked[0]["age"]}, picked[0]["before"])
            case "shift_coverage":
                first = step.get("year", START) - START
                end = first + step.get("years", 1000)
                assert picked
                assert end > 0
                for dose in picked:
                    dose["path"][max(first, 0) : end] += step["by"]
                    dose["path"] = dose["path"].clip(0, 1)
            case "move_dose":
                picked[0]["age"] = step["age_months"]
            case "remove_dose":
                del self.doses[step["dose"] - 1]
            case "add_dose":
                self.doses.append(self.dose(step, 0))
            case "add_campaign":
                assert self.rounds(step)
                self.series.append(self.rounds(step))
            case "postpone":
                for c in (c for series in self.chosen(step) for c in series):
                    later, month = divmod(c["month"] - 1 + step["months"], 12)
                    last = c.get("last_year") and c["last_year"] + later
                    c |= {"year": c["year"] + later, "month": month + 1, "last_year": last}
                    assert c["year"] >= START
            case "change_campaigns":
                fields = {
                    name: value for name, value in step.items() if name not in ("do", "rounds")
                }
                for series in self.chosen(step):
                    series[:] = self.rounds(series[0] | fields)
            case "stop_campaigns":
                after = step.get("after", 0)
                cut = (
                    [
                        c | {"last_year": min(after, c.get("last_year") or FAR)}
                        if c.get("every_years")
                        else c
                        for c in own
                        if c["year"] <= after
                    ]
                    for own in self.chosen(step)
                )
                self.series = [*filter(None, cut)]
        self.doses.sort(key=lambda dose: dose["age"])

    def held(self):
        found = (
            (12 * (c["year"] - START) + c["month"] - 1, c["to_months"], c["coverage"])
            for own in self.series
            for c in own
        )
        return sorted((own for own in found if own[0] < 12 * YEARS), key=lambda own: own[0])


def scenario(today, *cards, past=(0.6, 0.4), **more):
    routine = [
        {"age_months": age, "years": [2000], "coverage": [c]}
        for age, c in zip((9, 15), past, strict=False)
    ]
    parameters = {"history": {"routine": routine}, **more}
    return {
        "model": "ages",
        "years": YEARS,
        "parameters": parameters,
        "current": today,
        "strategies": [*cards],
    }


def change(*own):
    return {"kind": "change", "steps": [*own]}


@settings(max_examples=400, derandomize=True, deadline=None)
@given(
    st.lists(doses, max_size=3),
    st.lists(campaigns, max_size=2),
    st.lists(steps, min_size=1, max_size=4),
)
def test_steps_give_the_timetable_worked_out_by_hand(routine, held, taken):
    today = {"routine": routine, "campaigns": held}
    loaded = models.load(models.load(scenario(today, change(*taken))).document())
    by_hand = ByHand(today, (0.6, 0.4))
    for index, own in enumerate(taken):
        try:
            by_hand.take(own)
        except (AssertionError, IndexError):
            with pytest.raises(
                CannotApply, match=rf"strategies\.0\.steps\.{index}: Step {index + 1} "
            ):
                models.expand(loaded)
            return
    written = models.load(models.expand(loaded).document()).strategies[0]
    found = timetable.planned(loaded.parameters, written, YEARS)
    assert found.ages.tolist() == [dose["age"] for dose in by_hand.doses]
    for dose, coverage in zip(by_hand.doses, found.coverages[..., 0].T, strict=True):
        assert coverage == pytest.approx(dose["path"][:YEARS], abs=1e-11)
    columns = [timetable.MONTH, timetable.OLDEST, timetable.COVERAGE]
    assert [*map(tuple, found.campaigns[:, columns, 0].tolist())] == by_hand.held()


FOLLOW_UP = {
    "year": 2028,
    "month": 10,
    "every_years": 3,
    "from_months": 9,
    "to_months": 59,
    "coverage": 0.8,
}
TODAY = {"routine": [{"age_months": 9, "coverage": 0.6}], "campaigns": [FOLLOW_UP]}
AT_BIRTH = {"coverage": 0.7, "efficacy": 0.9, "months": 3}


@pytest.mark.parametrize(
    ("taken", "written", "name"),
    [
        (
            {"do": "postpone", "months": 24},
            {"campaigns": [FOLLOW_UP | {"year": 2030}]},
            "Campaigns 2 years later",
        ),
        (
            {"do": "stop_campaigns", "after": 2031},
            {"campaigns": [FOLLOW_UP | {"last_year": 2031}]},
            "No campaigns after 2031",
        ),
        (
            {"do": "outreach", "outreach": 0.5, "of": "campaigns"},
            {"campaigns": [FOLLOW_UP | {"outreach": 0.5}]},
            "50% campaign outreach",
        ),
        (
            {"do": "outreach", "outreach": 0.5},
            {"routine": [TODAY["routine"][0] | {"outreach": 0.5}]},
            "50% routine outreach",
        ),
        (
            {"do": "protect_at_birth", **AT_BIRTH},
            {"birth_protection": AT_BIRTH},
            "70% protected at birth",
        ),
    ],
)
def test_a_change_runs_as_its_schedule_and_is_named_by_its_steps(taken, written, name):
    risks = {"fatality": {"ages": [0], "values": [0.01]}, "unevenness": 1}
    own, other = models.compare(scenario(TODAY, change(taken), TODAY | written, **risks)).results()[
        "strategies"
    ]
    assert own["name"] == name
    assert own | {"name": "", "kind": ""} == other | {"name": "", "kind": ""}


def test_a_step_that_cannot_apply_stops_commands_and_not_the_page(tmp_path, capsys):
    cards = change({"do": "remove_dose", "dose": 2}), change({"do": "postpone", "months": 12})
    document = scenario(TODAY, *cards)
    (path := tmp_path / "plan.json").write_text(json.dumps(document))
    for command in ("run", "expand", "answer", "robustness"):
        assert main([command, str(path)]) == 2
        assert (
            "strategies.0.steps.0: Step 1 (no second dose) cannot apply" in capsys.readouterr().err
        )
    reply = page_reply(document)
    assert "only 1 routine dose" in reply["setAside"]["strategies.0"]
    table = next(panel for panel in reply["panels"] if panel["key"] == "summary")
    assert [row["cells"][0] for row in table["rows"]] == [
        "Today’s programme",
        "Campaigns 1 year later",
    ]
    assert not models.load(f"/ages#s={reply['link']}").strategies[0].hidden


def test_analyses_vary_a_steps_fields():
    document = scenario(TODAY, change({"do": "set_coverage", "dose": 1, "coverage": 0.9}), r0=3)
    document["current"] = {"routine": TODAY["routine"]}
    written = models.expand(document).document()
    paths = "strategies.0.steps.0.coverage", "strategies.0.routine.0.coverage"
    own, other = (
        models.sweep(d, (p, 0.5, 0.9, 3)) for d, p in zip((document, written), paths, strict=True)
    )
    assert own.grids["disease_cost"].tolist() == other.grids["disease_cost"].tolist()
    assert (
        models.threshold(document, paths[0]).value
        == models.threshold(written, paths[1]).value
        > 0.5
    )


def test_programs_get_schedules_unless_they_ask_for_changes():
    assert models.country("KEN", "measles").scenario.strategies[0].routine
    cards = models.country("KEN", "measles", changes=True).scenario.strategies
    assert [(card.kind, card.suggested) for card in cards] == [("change", True)] * 2
    priced = scenario(TODAY) | {"years": 3, "economics": {"cost_per_dose": 1}}
    plans = [models.optimise(priced, spend=5000, changes=asked).strategy for asked in (False, True)]
    assert plans[1].steps
    assert (
        models.expand(priced | {"strategies": plans[1:]}).strategies[0].routine == plans[0].routine
    )


def test_a_name_does_not_depend_on_the_card_compared_with():
    cards = [change({"do": "set_coverage", "dose": 1, "coverage": c}) for c in (0.7, 0.9)]
    for index in (0, 1):
        marked = [card | {"reference": k == index} for k, card in enumerate(cards)]
        assert [s.name for s in models.load(scenario(TODAY, *marked)).strategies] == [
            "First dose 70%",
            "First dose 90%",
        ]
