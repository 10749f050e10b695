"""The Data view: reading a surveillance file, and setting the model against it.

Its options start with "data-", which keeps them out of the address: they can quote the file.
"""

from dataclasses import replace

from app.display.panels import Button, Control, FileChooser, Form, Panel, Verdict
from app.views.data.fit import fit_panels, fitted_from
from app.views.data.preview import preview_panels, problem_panels, reading_controls
from app.views.data.upload import KEPT_MINUTES as KEPT_MINUTES
from app.views.data.upload import RECEIPT, answers_in, counts_for, read_upload
from app.views.forms import with_form
from app.views.screen import Screen
from models.family.exhibits import Plot
from models.fitting.example import FIRST_GUESS, example_file
from models.tables.cells import MAX_UPLOAD_BYTES

_OPENING = Form(
    "upload",
    "Does this look like your country?",
    "Choose a file of cases by day, week, month or year, or with a row for each case, as CSV, "
    "text, XLSX, XLS or ODS. It stays with your work in this browser. The server forgets it "
    f"after {KEPT_MINUTES} minutes, and no link holds it.",
)
_READING = Form("reading", "How the file was read", "Correct anything that is wrong.")
_FITTING = Form(
    "fitting",
    "Fit the model",
    "The stages, immunity, births and imports are taken from the settings, so check them first.",
)

EXPIRED = "The server no longer has your file. Choose it again."


def data_view(screen: Screen) -> list[Panel]:
    trial = Button.opening("Try a simulated series", FIRST_GUESS, "data", {"example": "simulated"})
    chooser = FileChooser("Choose a file", MAX_UPLOAD_BYTES)
    controls: list[Control] = [chooser, trial]
    content = screen.upload
    if screen.options.get("example"):
        content = example_file()
        controls.append(Button("Download the simulated series", {"download": "example"}))
    panels = [Panel(_OPENING, controls)]
    if content is None:
        return panels + [Panel(Verdict(EXPIRED, is_problem=True))] * (
            "data-upload" in screen.options
        )

    answers = answers_in(screen.options)
    if not content.startswith(RECEIPT):
        reading = read_upload(content, answers, screen.mapper)
    elif not (counted := counts_for(content, screen.mapper)):
        return [*panels, Panel(Verdict(EXPIRED, is_problem=True))]
    else:
        reading = counted.reading
    if reading.guesses:
        panels.append(Panel(_READING, reading_controls(reading)))
    if (series := reading.series) is None:
        return [*panels, *problem_panels(reading)]
    panels += preview_panels(reading, series, bool(screen.options.get("example")))
    return [*panels, *with_form(screen, _FITTING, lambda form: fit_panels(form, series))]


def fit_over_data(screen: Screen) -> Plot | None:
    """The chart of the fit that the scenario took up, while its counts and result are at hand."""
    if not (before := fitted_from(screen)):
        return None
    assert screen.scenario.fitted
    panels = data_view(replace(screen, scenario=before, jobs=screen.look_up))
    by_key = {panel.exhibit.key: panel for panel in panels}
    if "fitted" not in by_key:
        return None
    use, chart = by_key["fitted"].controls[0], by_key["fit"].exhibit
    assert isinstance(use, Button)
    assert isinstance(chart, Plot)
    is_same = use.action["set"]["fitted"] == screen.scenario.fitted.model_dump(mode="json")
    return chart if is_same else None
