"""`vaxboard lesson`"""

from argparse import Namespace
from pathlib import Path

from app.lessons.claims import faults
from app.lessons.files import read_lesson
from models.inputs.problems import InputError


def main(options: Namespace) -> None:
    lesson = read_lesson(Path(options.file))
    if found := faults(lesson):
        raise InputError("\n".join(found))
    claims = sum(len(step.claims) for step in lesson.steps)
    print(f"“{lesson.title}” is sound. Steps: {len(lesson.steps)}. Claims that hold: {claims}.")
