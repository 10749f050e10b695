"""`vaxboard uncertainty`"""

from argparse import Namespace

from app.commands.streams import load_scenario, progress_bar, tell, write_result
from app.views.economics.uncertainty import chance_sheet
from models.analysis.compare import compare
from models.economics.decision import decide, interval, tornado
from models.economics.ensemble import ensemble_plan, simulate_ensemble
from models.words.messages import say


def main(options: Namespace) -> None:
    scenario = load_scenario(options.file)
    plan = ensemble_plan(scenario)
    with progress_bar("Drawing") as report:
        ensemble = simulate_ensemble(plan, report)
    comparison = compare(scenario)
    decision = decide(comparison, ensemble)
    figures = {
        "cost": decision.costs,
        "dalys": decision.dalys,
        "extra_cost": decision.costs - decision.costs[0],
        "dalys_averted": decision.dalys[0] - decision.dalys,
        "net_benefit": decision.net_benefits(),
    }
    baseline, *strategies = (
        {
            "name": entry.name,
            "chance_best": float(decision.win_shares()[k]),
            "chance_eliminates": ensemble.elimination_chances[k],
            **{
                name: dict(zip(("mean", "low", "high"), interval(v[k]), strict=True))
                for name, v in figures.items()
            },
        }
        for k, entry in enumerate(comparison.entries)
    )
    document = {
        "draws": decision.costs.shape[1],
        "leader": comparison.entries[decision.leader].name,
        "evpi": decision.value_of_information(),
        "baseline": baseline,
        "strategies": strategies,
        "tornado": [swing._asdict() for swing in tornado(comparison, ensemble, decision.leader)],
    }
    if decision.willingness_to_pay is None:
        document["evpi"] = None
        for option in (baseline, *strategies):
            option["net_benefit"] = None
        tell(say("There is no threshold, so the leader is the option that averts the most DALYs."))
    write_result(options.format, document, lambda: chance_sheet(comparison, ensemble, decision))
