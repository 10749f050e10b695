"""A user's table as it was read, to look at before it is taken."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from app.display.panels import Panel
from app.figures.panels import render_all
from app.views.data.preview import guess_menus
from models.family.revisions import TableReading
from models.tables.guesses import Question
from models.tables.option_names import with_labels

_ROUTINE = ("separator", "encoding", "decimal", "missing")


def table_preview(taking: TableReading, options: Mapping[str, str]) -> dict[str, Any]:
    """What table_dialog.js shows."""
    guesses, problem = taking.guesses, taking.problem
    is_open = any(guess.value is None for guess in guesses)
    question = problem.doubt if isinstance(problem, Question) else ""
    is_asked = (question and is_open) or any(
        guess.as_roles and not guess.choices for guess in guesses
    )
    said = "" if problem is None or is_asked else question or str(problem)
    charts = render_all([Panel(taking.chart)], [], options) if taking.chart else [None]
    return {
        "problem": with_labels(said, guesses),
        "warnings": [with_labels(warning, guesses) for warning in taking.warnings],
        "notes": [with_labels(note, guesses) for note in taking.notes],
        "chart": charts[0],
        "arithmetic": taking.arithmetic,
        "tables": [table._asdict() for table in taking.tables],
        "guesses": [
            asdict(menu)
            | {
                "doubt": guess.doubt or question * (guess.value is None),
                "isTyped": not guess.choices,
                "isOpen": guess.value is None,
                "asRoles": guess.as_roles,
                "isRoutine": guess.key.rpartition("-")[2] in _ROUTINE,
            }
            for guess, menu in zip(guesses, guess_menus(guesses), strict=True)
        ],
    }
