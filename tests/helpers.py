"""Short ways to make scenarios and results."""

import base64
import math

import numpy as np
from hypothesis import strategies as st

from app.server.asking import Services, reply_from
from app.server.routes import OPERATIONS
from models.analysis.compare import compare
from models.inputs.validation import validate
from models.numerics.workers import on_all_cores
from models.scenario import parse_scenario

shares = st.floats(0, 1)
dates = st.floats(0, 1, exclude_max=True)


def spread_over(low, high):
    """Floats of every order of magnitude in a range, its ends included."""
    inside = st.floats(math.log(low), math.log(high)).map(math.exp)
    return inside.map(lambda value: min(max(value, low), high)) | st.sampled_from([low, high])


def scenario(model, *strategies, years=None, population=1e6, **parameters):
    document = {"model": model, "parameters": parameters, "strategies": list(strategies)}
    return parse_scenario(
        document | {"population": population} | ({"years": years} if years else {})
    )


def compared(model, *strategies, **fields):
    return compare(scenario(model, *strategies, **fields))


def run(model, strategy=None, **fields):
    """The run of one strategy, or of the baseline."""
    return compared(model, *filter(None, [strategy]), **fields).entries[-1].run


def constant(rate, newborns=0.0, **more):
    return {"kind": "constant", "rate": rate, "newborn_coverage": newborns, **more}


def campaign(rate, duration, timing, **more):
    return {"kind": "campaign", "rate": rate, "duration": duration, "timing": timing, **more}


def answer(asked, mapper, lessons=None, fetch=lambda token: None, **services):
    """From the operation that takes a question with these keys."""
    keys = {"source": "open", "drafts": "versions"} | {name: name for name in OPERATIONS}
    question, operation = OPERATIONS[next((keys[key] for key in asked if key in keys), "show")]
    services = Services(mapper, lessons or {}, fetch, **services)
    return reply_from(lambda: operation(validate(question, asked), services))


def page_reply(draft, **question):
    """What a page is told about a draft."""
    asked = {"model": draft["model"], "draft": draft, **question}
    return answer(asked, on_all_cores, checks_later="download" not in question)


def job_call(question):
    """What Dash's renderer posts to start a page's long work."""
    return {
        "output": "workspace.outcome",
        "outputs": {"id": "workspace", "property": "outcome"},
        "inputs": [{"id": "workspace", "property": "job", "value": question}],
        "changedPropIds": ["workspace.job"],
    }


def panels(draft, **question):
    return {panel["key"]: panel for panel in page_reply(draft, **question)["panels"]}


def unpack(array):
    return np.frombuffer(base64.b64decode(array["bdata"]), array["dtype"])
