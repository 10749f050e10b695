"""The view of a country's past: its check, the files that fill it in, its charts and its table."""

import zlib
from collections.abc import Iterator

from app.controls.specs import number_spec
from app.display.panels import (
    Button,
    Confirmation,
    Control,
    DoseAges,
    FieldControl,
    FilesDrop,
    Form,
    HistoryTable,
    Panel,
    Verdict,
)
from app.views.screen import Screen
from app.views.trust import MATCH, further_in_full, has_failed, status_in_full
from models.family.history import HISTORY_PATH
from models.inputs.numeric_fields import fields_within
from models.tables.cells import MAX_UPLOAD_BYTES
from models.words.messages import say

MOST_FILES = 8

_FILES = Form(
    "history-files",
    "WHO’s files",
    "Drop them here, together and in any order, as XLSX or CSV. They give no doses’ ages, so "
    "check those. This browser remembers them for the next country.",
)
_TABLE = Form(
    "history-table",
    "Type or correct the past",
    "Coverage is 0 before a dose’s first year, in a line between its years, and level afterwards.",
)
_OBSERVED = Form(
    "observed",
    "Scale the risks to what is observed",
    "Give the yearly average of the ten years before the start, if it is known.",
)
_RUBELLA = Form("rubella", say("Rubella"), say("The settings under Disease are those of measles."))
_ONWARD = Button("Compare the options", {"view": "compare"})


def _confirmation(screen: Screen) -> Iterator[Panel]:
    if asked := screen.comparison.unconfirmed:
        settings = [
            (name, number_spec(quantity), value) for name, quantity, value in asked.settings
        ]
        key = str(zlib.crc32(repr((asked.rounds, [value for *_, value in settings])).encode()))
        control = Confirmation(key, asked.summary, asked.rounds, asked.is_going_on, settings)
        yield Panel(Form("confirm", say("Is this today’s programme?")), [control])


def history_view(screen: Screen) -> list[Panel]:
    check = screen.comparison.check
    assert check
    headline, figures = status_in_full(check)
    buttons = [MATCH] if has_failed(check) else [_ONWARD] * (check.status == "agrees")
    table = HistoryTable(HISTORY_PATH, int(screen.scenario.time_zero) - 1, check.completeness)
    observed: list[Control] = [
        FieldControl(field.path, number_spec(field.quantity), field.value)
        for field in fields_within(screen.scenario.parameters, "parameters")
        if field.path.startswith("parameters.observed_")
    ]
    rubella = getattr(screen.scenario.parameters, "rubella", None)
    further: list[Control] = [
        FieldControl(field.path, number_spec(field.quantity), field.value)
        for field in (fields_within(rubella, "parameters.rubella") if rubella else ())
    ]
    return [
        *_confirmation(screen),
        Panel(
            Verdict(headline, remarks=[figures, *further_in_full(screen.comparison)], key="check"),
            buttons,
        ),
        Panel(
            _FILES,
            [FilesDrop("Choose files", MAX_UPLOAD_BYTES, MOST_FILES), DoseAges(HISTORY_PATH)],
        ),
        *screen.family_panels("history"),
        Panel(_TABLE, [table]),
        *([Panel(_RUBELLA, further)] if further else []),
        *([Panel(_OBSERVED, observed)] if observed else []),
    ]
