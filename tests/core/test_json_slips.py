"""A scenario written by hand is refused with the cause and the line."""

import pytest

from models.inputs.problems import InputError
from models.scenario import read_scenario


@pytest.mark.parametrize(
    ("slip", "cause"),
    [
        ('"years": 5,', "a trailing comma at line 3"),
        ('"strategies": [{"kind": "constant"},]', "a trailing comma at line 3"),
        ('"years": 5 // five', "a comment at line 3"),
        ("# five", "a comment at line 3"),
        ("/* five */", "a comment at line 3"),
        ("'years': 5", "single quotes at line 3"),
        ("“years”: 5", "curly quotes at line 3"),
        ('"title": "Mine”', "curly quotes at line 3"),
        ('"economics": None', "None at line 3.*Write null"),
        ('"economics": True', "True at line 3.*Write true"),
        ("years: 5", "without quotes at line 3"),
        ('"years": 2,5', "line 3.*decimal comma"),
        ('"years": "5"', 'years: "5" is in quotes on line 3.*remove them'),
        ('"parameters": {"r0": "2,5"}', "in quotes on line 3.*decimal point"),
        ('"strategies": [{"kind": "pulse"},\n{"kind": "pulse", "coverage": "0.5"}]', "on line 4"),
    ],
)
def test_the_slip_is_named(slip, cause):
    with pytest.raises(InputError, match=cause):
        read_scenario(f'{{\n"model": "seirs",\n{slip}\n}}'.encode())
