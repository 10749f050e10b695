"""`vaxboard threshold`"""

from argparse import Namespace

from app.commands.streams import load_scenario, write_result
from models.analysis.threshold import threshold
from models.analysis.varying import Variation
from models.family.exhibits import Column, Sheet
from models.inputs.numeric_fields import field_at


def main(options: Namespace) -> None:
    scenario = load_scenario(options.file)
    found = threshold(Variation.of(scenario, [options.vary]), field_at(scenario, options.vary))
    columns = [Column(name) for name in ("path", "value", "reason")]
    sheet = Sheet("threshold", "", "", columns, [[options.vary, found.value, found.reason]])
    write_result(options.format, {"path": options.vary, **found._asdict()}, lambda: sheet)
