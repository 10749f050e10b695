"""The workbook's budget as formulas on a block of prices."""

from typing import Self

from xlsxwriter.utility import xl_col_to_name

from app.exports.tables import Rows, sheet_rows
from app.views.economics.budget import Budgets
from models.family.money.doses import DOSES_A_BOX
from models.inputs.economics import CAMPAIGN_ITEMS, Economics
from models.inputs.fields import quantities
from models.words.messages import say

_PRICES = (
    "cost_per_dose",
    "wastage",
    "cost_per_campaign_dose",
    *CAMPAIGN_ITEMS,
    "cost_per_rubella",
    "cost_per_campaign",
    "cost_per_newly_reached",
)
_STANDS_IN = {
    "cost_per_campaign_dose": "cost_per_dose",
    "cost_per_campaign_vaccine": "cost_per_campaign_dose",
    "campaign_wastage": "wastage",
}
_COUNTS = {
    "doses": say("Doses given"),
    "in_campaigns": say("Of those, in campaigns"),
    "combined": say("Doses with rubella vaccine"),
    "combined_in_campaigns": say("Of those with rubella, in campaigns"),
    "campaigns": say("Campaigns held"),
    "reached": say("Newly reached"),
}
# As models/family/money/doses.py has them.
_ROUTINE = (
    "({cost_per_dose}*({doses}-{in_campaigns})"
    "+{cost_per_rubella}*({combined}-{combined_in_campaigns}))/(1-{wastage})"
)
_IN_CAMPAIGNS = (
    "({cost_per_campaign_vaccine}*{in_campaigns}+{cost_per_rubella}*{combined_in_campaigns})"
    "/(1-{campaign_wastage})+{in_campaigns}*({cost_per_syringe}+{operational_cost}"
    f"+{{cost_per_safety_box}}/{DOSES_A_BOX})"
)
_FIXED, _REACH = "{cost_per_campaign}*{campaigns}", "{cost_per_newly_reached}*{reached}"
_BOUGHT = "({doses}-{in_campaigns})/(1-{wastage})+{in_campaigns}/(1-{campaign_wastage})"


class Formula(float):
    """Its value, with the text that works it out."""

    text: str

    def __new__(cls, value: float, text: str) -> Self:
        formula = super().__new__(cls, value)
        formula.text = f"={text}"
        return formula


def live_budget(budgets: Budgets) -> dict[str, Rows]:
    """By sheet. No user's text goes into a formula."""
    cells = {name: f"Prices!$B${row}" for row, name in enumerate(_PRICES, 2)}
    table, counts = sheet_rows(budgets.in_full()), list[list[float]]()
    for entry in budgets.entries:
        own = budgets.by_owner[entry.owner].counts
        assert own
        counts += map(list, zip(*(own[name].tolist() for name in _COUNTS), strict=True))
    parts = {
        "routine": _ROUTINE,
        "campaigns": f"{_IN_CAMPAIGNS}+{_FIXED}",
        "reach": _REACH,
        "doses": _ROUTINE,
        "fixed": _FIXED,
    }
    forms = [
        _BOUGHT,
        *(parts[key] for key in budgets.part_keys),
        "+".join([_ROUTINE, _IN_CAMPAIGNS, _FIXED, _REACH]),
    ]
    spending, years = xl_col_to_name(1 + len(forms)), len(budgets.years)
    for place, row in enumerate(table[1:]):
        beside = {
            name: f"Quantities!{xl_col_to_name(k)}{place + 2}" for k, name in enumerate(_COUNTS, 2)
        }
        texts = [form.format(**cells, **beside) for form in forms]
        texts.append(f"{spending}{place + 2}-{spending}{place % years + 2}")
        row[2:] = [
            Formula(float(value or 0), text) for value, text in zip(row[2:], texts, strict=True)
        ]
    given: Rows = [[*table[0][:2], *_COUNTS.values()]]
    given += ([*row[:2], *own] for row, own in zip(table[1:], counts, strict=True))
    return {"Budget": table, "Prices": _prices(budgets.economics, cells), "Quantities": given}


def _prices(economics: Economics, cells: dict[str, str]) -> Rows:
    values = dict[str, float]()
    for name in _PRICES:
        own, other = getattr(economics, name), _STANDS_IN.get(name)
        values[name] = Formula(values[other], cells[other]) if own is None and other else own or 0.0
    labels = quantities(Economics)
    rows = (
        [labels[name].label, value, say("share") if "wastage" in name else economics.currency]
        for name, value in values.items()
    )
    return [[say("Change these, and the Budget sheet follows"), say("Value"), say("Unit")], *rows]
