"""`vaxboard expected`"""

from argparse import Namespace

from app.commands.streams import load_scenario, tell, write_result
from models import expected
from models.family.exhibits import Column, Sheet
from models.words.messages import say


def main(options: Namespace) -> None:
    found = expected(load_scenario(options.file))

    def sheet() -> Sheet:
        rows = found.table()
        return Sheet("expected", "", "", [*map(Column, rows[0])], [[*row.values()] for row in rows])

    write_result(options.format, found.document(), sheet)
    if found.failed:
        tell(
            say(
                "{failed} of the {runs} runs could not be made.",
                failed=len(found.failed),
                runs=len(found.draws),
            )
        )
