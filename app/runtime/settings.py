"""Settings, from environment variables."""

import os
import re
from importlib.util import find_spec
from typing import Any
from urllib.parse import parse_qs

from pydantic import BaseModel, DirectoryPath, Field, ValidationError, field_validator

from models.inputs.problems import InputError, Problem
from models.inputs.wording import shown
from models.numerics.workers import core_count

_TLS_OPTIONS = (
    "ssl_cert_reqs",
    "ssl_ca_certs",
    "ssl_certfile",
    "ssl_keyfile",
    "ssl_check_hostname",
)


class Settings(BaseModel, frozen=True):
    """Each field is read from VAXBOARD_ and its name in capitals."""

    workers: int = Field(default_factory=lambda: min(core_count(), 4), ge=1, le=64)
    jobs_at_once: int = Field(default_factory=lambda: max(core_count() // 2, 2), ge=1, le=64)
    job_niceness: int = Field(default=19, ge=0, le=19)
    cache_megabytes: int = Field(default=512, ge=1)
    request_seconds: float = Field(default=45, gt=0, le=3600)
    prefix: str = ""
    redis_url: str = Field(default="", repr=False)
    lessons_dir: DirectoryPath | None = None
    data_dir: DirectoryPath | None = None

    @field_validator("prefix")
    @classmethod
    def _is_a_path(cls, prefix: str) -> str:
        path = f"/{prefix.strip('/')}".rstrip("/")
        if not re.fullmatch(r"(/[\w~-][\w.~-]*)*", path, re.ASCII):
            raise ValueError("Use a path of letters, digits and dashes, such as /tools/vaxboard")
        return path

    @field_validator("redis_url")
    @classmethod
    def _can_be_used(cls, url: str) -> str:
        if url and not re.fullmatch(r"rediss?://([^/]*@)?[\w.:\[\]-]+(/\d*)?(\?.*)?", url):
            raise ValueError("Use the form redis://HOST:PORT/0, or rediss:// for TLS")
        if url and not (find_spec("celery") and find_spec("redis")):
            raise ValueError("It needs Vaxboard's `redis` extra, which is not installed")
        address, _, query = url.partition("?")
        options = parse_qs(query)
        if not set(options) <= set(_TLS_OPTIONS if url.startswith("rediss:") else ()):
            raise ValueError(f"Only rediss:// takes options, and only {', '.join(_TLS_OPTIONS)}")
        if not set(options.get("ssl_cert_reqs", ())) <= {"required", "optional", "none"}:
            raise ValueError("For ssl_cert_reqs, use required, optional or none")
        if url.startswith("rediss:") and "ssl_cert_reqs" not in options:
            # Without it, Celery's results refuse to start and its queue checks no certificate.
            return f"{address}?{query}{'&' if query else ''}ssl_cert_reqs=required"
        return url

    @classmethod
    def from_environment(cls) -> "Settings":
        given = {name: os.environ.get(_variable(name)) for name in cls.model_fields}
        try:
            return cls.model_validate({name: value for name, value in given.items() if value})
        except ValidationError as error:
            raise InputError(*map(_problem, error.errors())) from None


def _problem(error: Any) -> Problem:
    name = error["loc"][0]
    value = "this" if name == "redis_url" else shown(error["input"])  # It may hold a password.
    reason = error["msg"].removeprefix("Value error, ")
    return Problem((_variable(name),), f"{value} is not allowed. {reason}.")


def _variable(name: object) -> str:
    return f"VAXBOARD_{name}".upper()
