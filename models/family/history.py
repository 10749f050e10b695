"""The capability of a family whose scenarios start from a programme's past."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from models.family.exhibits import Plot
from models.numerics.workers import Mapper

HISTORY_PATH = "parameters.history"


class Remark(NamedTuple):
    kind: Literal["Taken", "Assumed", "Left out"]
    text: str


@dataclass
class Imported:
    """A history as files fill it in, with an account of how."""

    history: dict[str, Any]
    remarks: list[Remark] = field(default_factory=list)


class HasHistory(ABC):
    vaccines: Mapping[str, str]
    """Those whose figures can be read from files: labels by key."""

    @abstractmethod
    def likely_vaccine(self, parameters: Any) -> str: ...

    @abstractmethod
    def import_history(
        self, parameters: Any, files: Sequence[bytes], vaccine: str | None, mapper: Mapper
    ) -> Imported:
        """What the files do not cover stays as it is."""

    @abstractmethod
    def today_in_words(self, parameters: Any) -> str: ...

    @abstractmethod
    def history_chart(self, parameters: Any) -> Plot | None: ...
