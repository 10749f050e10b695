"""The published method, against its worked example and against children followed one by one."""

import json
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from models.notebook import immunity_profile


def document(doses, campaigns=()):
    routine = [{"age_months": age, "years": [1950], "coverage": [share]} for age, share in doses]
    history = {"routine": routine, "campaigns": [*campaigns]}
    return {"model": "ages", "parameters": {"history": history}}


def test_the_worked_example(command):
    campaign = {"year": 2026, "month": 6, "from_months": 9, "to_months": 59, "coverage": 0.9}
    found = json.loads(command("profile", document([(9, 0.6), (15, 0.4)], [campaign])).out)
    by_year = {cohort["born"]: cohort for cohort in found["cohorts"]}
    assert len(by_year) == 20
    assert by_year[2015]["susceptible"] == approx(0.4352)
    assert by_year[2023]["susceptible"] == approx(0.1168, abs=5e-5)
    assert by_year[2026]["maternal"] == approx(0.5)


@pytest.mark.parametrize("option", [("--strategy", 0), ("--year", 1000)])
def test_bad_options_are_named(command, option):
    assert option[0][2:] in command("profile", document([]), *option, status=2).err


def susceptible(doses):
    """Children stand in a line, easiest to reach first. A dose below the most so far goes to the
    vaccinated at random."""
    ends = sorted({0, 1, *(coverage for coverage, _ in doses)})
    total = 0
    for low, high in pairwise(ends):
        chance, most = 1, 0
        for coverage, effectiveness in doses:
            most = max(most, coverage)
            chance *= 1 - effectiveness * coverage / most if high <= most else 1
        total += (high - low) * chance
    return total


coverages = st.integers(1, 20).map(lambda n: n / 20)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(
    st.integers(6, 14), coverages, coverages, coverages, st.integers(2019, 2026), st.integers(1, 12)
)
def test_against_a_count_of_children(age, first, second, share, year, month):
    campaign = {"year": year, "month": month, "from_months": 6, "to_months": 59, "coverage": share}
    cohorts = immunity_profile(document([(age, first), (18, second)], [campaign]))["cohorts"]

    def of_cohort(months):
        then = months - (12 * (2027 - year) - month + 1)
        events = [(age, 0, first), (18, 1, second), *[(then, 2, share)] * (6 <= then <= 59)]
        doses = [
            (coverage, 0.58 if at < 9 else 0.84 if at < 12 else 0.95 if kind else 0.925)
            for at, kind, coverage in sorted(events)
            if at < months
        ]
        return susceptible(doses) * (months >= 6)

    for years, cohort in enumerate(cohorts[:12]):
        expected = sum(of_cohort(12 * years + k) for k in range(12)) / 12
        assert cohort["susceptible"] == approx(expected, abs=1e-9)
        assert sum([*cohort.values()][2:]) == approx(1)
