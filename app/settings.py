"""Settings, from environment variables."""

import os

from pydantic import BaseModel, Field, ValidationError

from models.problems import InputError, Problem
from models.wording import shown
from models.workers import core_count


class Settings(BaseModel, frozen=True):
    """Each field is read from VAXBOARD_ and its name in capitals."""

    workers: int = Field(default=min(core_count(), 4), ge=1, le=64)
    jobs_at_once: int = Field(default=max(core_count() // 2, 2), ge=1, le=64)
    cache_megabytes: int = Field(default=512, ge=1)

    @classmethod
    def from_environment(cls) -> "Settings":
        given = {name: os.environ.get(_variable(name)) for name in cls.model_fields}
        try:
            return cls.model_validate({name: value for name, value in given.items() if value})
        except ValidationError as error:
            problems = (
                Problem(
                    (_variable(e["loc"][0]),), f"{shown(e['input'])} is not allowed. {e['msg']}."
                )
                for e in error.errors()
            )
            raise InputError(*problems) from None


def _variable(name: object) -> str:
    return f"VAXBOARD_{name}".upper()
