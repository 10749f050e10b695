"""A lesson's step, around any view. The results stay hidden until a prediction is made."""

from collections.abc import Mapping

from app.display.panels import Button, Control, Panel, Verdict
from app.lessons.files import Lesson
from app.views.screen import Screen

_LEAVE = Button("Leave the lesson", {"options": dict.fromkeys(("lesson", "step", "guess"))})


def _current(screen: Screen, lessons: Mapping[str, Lesson]) -> tuple[Lesson, int] | None:
    lesson = lessons.get(screen.options.get("lesson", ""))
    numbers = {str(n): n for n in range(1, len(lesson.steps) + 1)} if lesson else {}
    number = numbers.get(screen.options.get("step", ""))
    return (lesson, number) if lesson and number else None


def lesson_focus(screen: Screen, lessons: Mapping[str, Lesson]) -> str:
    """The panel that the open step points at first, if any."""
    found = _current(screen, lessons)
    return found[0].steps[found[1] - 1].look[0] if found else ""


def with_lesson(screen: Screen, panels: list[Panel], lessons: Mapping[str, Lesson]) -> list[Panel]:
    if "lesson" not in screen.options:
        return panels
    if not (found := _current(screen, lessons)):
        absent = Verdict(
            "This server does not have that lesson, but here is its scenario.", key="lesson"
        )
        return [Panel(absent, [_LEAVE]), *panels]

    lesson, number = found
    step = lesson.steps[number - 1]
    choices = {str(place): choice for place, choice in enumerate(step.choices, 1)}
    place = f"{lesson.title} · step {number} of {len(lesson.steps)}"
    controls: list[Control] = []
    notes = []
    if screen.scenario != lesson.scenarios[number - 1]:
        notes = ["You have changed the scenario. The lesson's words are about its own."]
        controls.append(_opening("Restore it", screen, lesson, number))
    if (guess := choices.get(screen.options.get("guess", ""))) is None:
        picks = [Button(text, {"options": {"guess": key}}, True) for key, text in choices.items()]
        asking = Verdict(step.title, place, notes, [step.text, step.question], "lesson")
        return [Panel(asking, [*picks, *controls, _LEAVE])]

    is_right = guess == step.answer
    mark = f"Yes: “{guess}”." if is_right else f"You said “{guess}”. The answer: “{step.answer}”."
    pointed = [panel for key in step.look for panel in panels if panel.exhibit.key == key]
    if number < len(lesson.steps):
        controls.insert(0, _opening("Next step", screen, lesson, number + 1))
    else:
        controls.insert(0, Button("Finish, and choose another", {"home": "lessons"}, True))
    telling = Verdict(mark, place, notes, [step.question, step.explanation], "lesson")
    others = [panel for panel in panels if panel.exhibit.key not in step.look]
    return [Panel(telling, [*controls, _LEAVE]), *pointed, *others]


def _opening(label: str, screen: Screen, lesson: Lesson, number: int) -> Button:
    is_same_step = screen.options["step"] == str(number)
    options = dict(screen.options) if is_same_step else lesson.options(number)
    if "present" in screen.options and not is_same_step:
        options["present"] = "first"
    view = lesson.steps[number - 1].view
    button = Button.opening(label, lesson.scenarios[number - 1], view, options)
    return Button(label, button.action, is_primary=not is_same_step)
