"""What each column of a table is taken to hold. The user's word comes before any guess."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from models.inputs.problems import InputError
from models.inputs.wording import shown, suggestion
from models.tables.cells import Row
from models.tables.frame import Frame
from models.tables.guesses import Guess, Guesses, Question, listing
from models.words.messages import say

UNUSED, ROLE = "unused", "role:"
ROLES = {
    UNUSED: say("Not used"),
    "name": say("Place’s name"),
    "code": say("Place’s code"),
    "level": say("Level of place"),
    "country": say("Country"),
    "period": say("Period"),
    "label": say("Rows to choose by"),
    "age": say("Age"),
    "sex": say("Sex"),
    "coverage": say("Coverage"),
    "opposite": say("Share not vaccinated"),
    "doses": say("Doses given"),
    "target": say("Target population"),
    "people": say("People"),
    "value": say("The figures"),
    "part": say("Number positive, or died"),
    "whole": say("Number tested, or infected"),
    "rest": say("Number negative"),
    "cases": say("Cases"),
    "first dose": say("First dose’s coverage"),
    "second dose": say("Second dose’s coverage"),
    "vaccine": say("Vaccine"),
    "disease": say("Disease"),
    "source": say("Kind of estimate"),
    "start": say("Start date"),
    "status": say("Done or planned"),
    "extent": say("National or not"),
    "activity": say("Kind of campaign"),
    "survey": say("Coverage by survey"),
    "remarks": say("Remarks"),
}
_FIRST_ROWS, _LEFT_OUT_SHOWN, _MOST_COLUMNS = 6, 4, 200


class ShownTable(NamedTuple):
    """A table's first rows and its mapping, as plain data."""

    names: list[str]
    keys: list[str]
    """Of the answers that set each column's role."""
    roles: list[str]
    offered: dict[str, str]
    rows: list[Row]
    left_out: dict[int, str]
    """Why, by line."""
    bad: tuple[int, int] | None
    """The line and column of a cell that stopped the reading."""


class ColumnMap:
    """An answer `role:NAME` gives the column of that name, or number, its role."""

    def __init__(
        self, frame: Frame, offered: Iterable[str], guesses: Guesses, is_one_of_many: bool = False
    ) -> None:
        self.frame, self.guesses = frame, guesses
        # On a page, an answer may be left from another sheet.
        self._may_lack = is_one_of_many or guesses.presumes
        self.offered = {role: ROLES[role] for role in (UNUSED, *offered)}
        self.told: dict[int, str] = {}
        self.left_out: dict[int, str] = {}
        self.rows = frame.rows
        """Those to show."""
        self._bad: tuple[Row, int] | None = None
        for key, role in guesses.given.items():
            if key.startswith(ROLE):
                self._tell(key.removeprefix(ROLE), role)
        self.roles = dict(self.told)
        guesses.tables.append(self.shown)

    def _tell(self, name: str, role: str) -> None:
        if role not in self.offered:
            raise InputError(f"role: there is no {shown(role)}. {suggestion(role, self.offered)}")
        if (column := self.frame.column_named(name)) is not None:
            self.told[column] = role
        elif not self._may_lack:
            advice = suggestion(name, self.frame.names[:60])
            raise InputError(f"role: there is no column {shown(name)}. {advice}")

    def columns(self, *roles: str) -> list[int]:
        return sorted(column for column, role in self.roles.items() if role in roles)

    def free(self, columns: Iterable[int] | None = None) -> list[int]:
        """Those of them that have no role yet."""
        among = range(len(self.frame.names)) if columns is None else columns
        return [column for column in among if column not in self.roles]

    def fill(self, role: str, columns: Iterable[int]) -> list[int]:
        """Gives the role to those that are free. Returns all that have it."""
        self.roles |= dict.fromkeys(self.free(columns), role)
        return self.columns(role)

    def choose(
        self, key: str, role: str, columns: Sequence[int], likely: int, doubt: str = ""
    ) -> int:
        """One column for a role, which the option `key` may name. With a `doubt`, it is asked."""
        guesses, names = self.guesses, self.frame.names
        choices = {names[c]: names[c] for c in columns}
        if (
            key in guesses.given
            and (given := self.frame.column_named(guesses.given[key])) is not None
        ):
            guesses.answer(key, names[given])
            choices[names[given]] = names[given]
        self.roles[likely], before = role, self.roles.get(likely)
        settle = guesses.ask if doubt else guesses.settle
        column = names.index(settle(key, ROLES[role], choices, names[likely], doubt))
        if column != likely:
            self.roles = {c: own for c, own in (self.roles | {likely: before}).items() if own}
        self.roles[column] = role
        self._as_a_role(column, role, doubt if key not in guesses.given else "")
        return column

    def _as_a_role(self, column: int, role: str, doubt: str) -> None:
        """On a page, the menus above the columns take the place of that guess's own."""
        made, key = self.guesses.made, self.guesses.key_of(ROLE + self.frame.names[column])
        made[-1] = made[-1]._replace(doubt=doubt, as_roles={key: role})

    def confirm_unused(self, role: str, columns: Sequence[int], doubt: str) -> None:
        """For a role that changes the result, and stays empty while these could fill it."""
        if not (columns := self.free(columns)):
            return
        names = [self.frame.names[column] for column in columns]
        keys = {self.guesses.key_of(ROLE + name): UNUSED for name in names}
        self.guesses.suggest(ROLES[role], doubt, keys)
        if not self.guesses.presumes:
            first = next(iter(keys)).removeprefix(ROLE)
            raise Question(
                f"{doubt} Not used: {listing(names)}.",
                f'Set “role” to "{first}={role}", or to "{first}={UNUSED}" for each.',
            )

    def leave_out(self, rows: Iterable[Row], reason: str) -> None:
        self.left_out |= {row.line: reason for row in rows}

    def refusal(self, row: Row, column: int, message: str) -> InputError:
        self._bad = row, column
        return InputError(message)

    def shown(self) -> ShownTable:
        used = sorted(c for c, role in self.roles.items() if role != UNUSED)
        columns = sorted({*used[:_MOST_COLUMNS], *range(min(len(self.frame.names), _MOST_COLUMNS))})
        kept = islice((row for row in self.rows if row.line not in self.left_out), _FIRST_ROWS)
        struck = islice((row for row in self.rows if row.line in self.left_out), _LEFT_OUT_SHOWN)
        bad = [self._bad[0]] if self._bad and self.rows else []
        rows = sorted({row.line: row for row in (*kept, *struck, *bad)}.values())
        names = [self.frame.names[column] for column in columns]
        is_marked = self._bad and self._bad[1] in columns
        return ShownTable(
            names,
            [self.guesses.key_of(ROLE + name) for name in names],
            [self.roles.get(column, UNUSED) for column in columns],
            self.offered,
            [Row(row.line, [_as_written(row.cells[c]) for c in columns]) for row in rows],
            {row.line: self.left_out[row.line] for row in rows if row.line in self.left_out},
            (self._bad[0].line, columns.index(self._bad[1])) if self._bad and is_marked else None,
        )


def printed(guesses: Iterable[Guess], tables: Iterable[ShownTable]) -> dict[str, str]:
    """The whole mapping, as answers that a reader takes back."""
    settled = {g.key: g.value for g in guesses if g.value and not g.as_roles and g.key != "column"}
    return settled | {key: role for t in tables for key, role in zip(t.keys, t.roles, strict=True)}


def _as_written(cell: str) -> str:
    """A workbook's own numbers have an exponent here, and more digits than it shows."""
    number, sign = cell.removesuffix("%"), "%" * cell.endswith("%")
    try:
        return f"{float(number):.6g}{sign}" if number.endswith("e0") else cell[:60]
    except ValueError:
        return cell[:60]
