"""Forms whose values are view options, and the long jobs that they start."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from app.controls.specs import number_spec
from app.display.formatting import problem_on_page
from app.display.panels import Choice, Control, Entry, Form, JobBar, Panel, Verdict
from app.views.screen import Screen
from models.inputs.fields import Quantity
from models.inputs.problems import InputError, Problem


@dataclass
class FormBuilder:
    screen: Screen
    controls: list[Control] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def choose(
        self, key: str, label: str, choices: dict[str, str], default: str = "", **more: Any
    ) -> str:
        choice: Choice = replace(
            self.screen.choose(key, label, choices, default), look="menu", **more
        )
        self.controls.append(choice)
        return choice.value

    def number(self, key: str, label: str, quantity: Quantity, default: float) -> float:
        """A bad value is noted, and the default stands in for it until `check` is called."""
        typed = self.screen.options.get(key, default)
        try:
            value = float(typed)
        except ValueError:
            value = math.nan
        quantity = replace(quantity, label=label)
        is_whole = quantity.display != "whole" or value % 1 == 0
        is_allowed = quantity.low <= value <= quantity.high and is_whole
        if not is_allowed:
            self.problems.append(Problem((key,), "", quantity))
        shown = value if math.isfinite(value) else typed
        self.controls.append(Entry(key, shown, number_spec(quantity), is_allowed))
        return value if is_allowed else default

    def check(self) -> None:
        if self.problems:
            raise InputError(*self.problems)

    def job(
        self,
        tool: str,
        label: str,
        function: Callable[..., Any],
        *arguments: Any,
        starts_itself: bool = False,
        known: Any = None,
    ) -> Any:
        """The result so far, or None. The form gets the button that starts the work.

        Work that starts itself is wanted until it is paused; the page then asks for it as usual.
        `known` is its result, if the page has kept that.
        """
        self.check()
        is_wanted = self.screen.options.get("run") == tool
        source = self.screen.jobs if is_wanted and not known else self.screen.look_up
        job = source(function, arguments)
        job = job._replace(result=known, is_finished=True) if known else job
        if starts_itself:
            is_wanted = self.screen.options.get("paused") != tool
        self.controls.append(
            JobBar(job.key, tool, label, is_wanted, job.is_finished, starts_itself)
        )
        return job.result


def with_form(
    screen: Screen, form: Form, fill: Callable[[FormBuilder], Iterator[Panel]]
) -> list[Panel]:
    """The form, then its results. Bad input leaves the form in place, so that it can be mended."""
    builder = FormBuilder(screen)
    try:
        results = [replace(panel, awaits_job=True) for panel in fill(builder)]
    except InputError as error:
        messages = [problem_on_page(problem) for problem in error.problems]
        results = [Panel(Verdict(" ".join(messages), key=f"{form.key}-problem", is_problem=True))]
    return [Panel(form, builder.controls), *results]
