"""The Economics view: cost-effectiveness, and how sure it is."""

from app.views.economics.forms import price_panel
from app.views.economics.results import appraisal_panels
from app.views.economics.uncertainty import uncertainty_panels
from app.views.forms import with_form
from app.views.screen import Form, Panel, Screen, Verdict

_NONE_HERE = Verdict(
    "This model has no economics.",
    "It follows only the first steps of an outbreak, in which susceptible people never run out. It "
    "counts neither doses nor cases in a population, so there is nothing to put a price on. Use "
    "it to find when to vaccinate, and one of the other models to weigh the cost.",
)
_RANGES = Form(
    "ranges",
    "How sure is this?",
    "Give a range to whatever you are unsure of. Ranges are saved with the scenario.",
)


def economics_view(screen: Screen) -> list[Panel]:
    if not screen.family.units.are_shares:
        return [Panel(_NONE_HERE)]
    verdict, *results = appraisal_panels(screen)
    return [verdict, price_panel(screen), *results, *with_form(screen, _RANGES, uncertainty_panels)]
