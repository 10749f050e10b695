"""The model in words, pictures and equations."""

from models.family.exhibits import (
    Box,
    Column,
    Diagram,
    Exhibit,
    Flow,
    Sheet,
    model_texts,
    symbol_sheet,
)
from models.sveir.parameters import SveirParameters
from models.sveir.rules import RULES, labelled
from models.sveir.thresholds import routine_reproduction_number

_DIAGRAM = Diagram(
    "flows",
    "How people move between groups",
    "Green arrows are vaccination. People die at the rate b₂ everywhere, and at α more while "
    "infectious.",
    [
        Box("S", "Susceptible", 1),
        Box("E", "Exposed", 2),
        Box("I", "Infectious", 3),
        Box("R", "Immune", 4),
        Box("V", "Vaccinated", 1, 1.5),
    ],
    [
        Flow("", "S", "births"),
        Flow("", "V", "newborns", vaccination=True),
        Flow("S", "V", "θ", vaccination=True),
        Flow("S", "E", "β"),
        Flow("V", "E", "δβ"),
        Flow("E", "I", "after τ"),
        Flow("I", "R", "γ"),
        Flow("V", "R", "γ₁", bend=0.7, vaccination=True),
        Flow("R", "S", "immunity ends after ω", bend=-1),
    ],
)

_EQUATIONS = r"""
Groups are shares of the disease-free population, and $N$ is their sum. With
$f(X) = \beta X I/(1 + \eta X)$, new infections are $F = f(S) + \delta f(V)$, and
$G = \gamma I + \gamma_1 V$ become immune.

$$
\begin{aligned}
S' &= b_1 + b_3(1 - V_c)N - f(S) - b_2 S \\ &\quad + e^{-b_2\omega}\,G(t-\omega) \\
V' &= b_3 V_c N - \delta f(V) - (\gamma_1 + b_2)V \\
E' &= F - e^{-b_2\tau}F(t-\tau) - b_2 E \\
I' &= e^{-b_2\tau}F(t-\tau) - (b_2 + \alpha + \gamma)I \\
R' &= G - e^{-b_2\omega}\,G(t-\omega) - b_2 R
\end{aligned}
$$

A pulse moves $\theta S$ from $S$ to $V$, and the next comes $t_v$ later. The two costs are

$$
\begin{aligned}
\mathrm{DC} &= \int_0^T I\,dt \\
\mathrm{VC} &= \int_0^T b_3 V_c N\,dt + \sum_\mathrm{pulses} \theta S
\end{aligned}
$$
"""

_ASSUMPTIONS = """
- Everyone mixes with everyone, with no ages, seasons or chance.
- The latent period and immunity each last exactly as long for everyone.
- A dose gives partial protection at first, and then the same immunity as infection.
- The run starts free of disease under the routine programme, with a few cases added.
  With a run-in, that is years before time 0, and today's programme runs until the strategies begin.
- An adaptive rule knows the true state, without error or delay, just before each pulse.
- VC counts doses only to newborns and susceptible people.
"""

_SOURCE = """
Nistal et al., on regular and adaptive impulsive vaccination in an SVEIR model.

The paper's R₀ counts the routine programme; ours is for an unvaccinated population. We add the
exact reproduction number, a rival with exactly the same doses, and the choice of the first pulse.
"""

_RULES = Sheet(
    "rules",
    "The 14 adaptive rules",
    "Readings are taken just before a pulse; Δ is the change since the one before. Results stay "
    "between 0 and 100%, or between the shortest and the longest wait.",
    [Column("Rule"), Column("In words"), Column("Formula")],
    [[labelled(name), rule.meaning, rule.formula] for name, rule in RULES.items()],
)


def describe(parameters: SveirParameters) -> list[Exhibit]:
    reachable = parameters.death_rate * parameters.reachable_births
    routine = routine_reproduction_number(parameters, parameters.routine_coverage)
    symbols = symbol_sheet(
        ("R₀", "In the paper's sense, under routine coverage", routine),
        ("β", "Transmission rate, per year", parameters.transmission),
        ("τ", "Latent period, years", parameters.latency),
        ("ω", "Length of immunity, years", parameters.immunity_years),
        ("γ", "Recovery rate, per year", parameters.recovery_rate),
        ("γ₁", "Rate at which a dose takes full effect, per year", parameters.maturing_rate),
        ("α", "Death rate from the disease, per year", parameters.disease_death_rate),
        ("δ", "Relative risk of the newly vaccinated", parameters.breakthrough),
        ("η", "Saturation", parameters.saturation),
        ("b₁", "Births out of reach, per year", parameters.death_rate - reachable),
        ("b₂", "Death rate, per year", parameters.death_rate),
        ("b₃", "Births within reach, per year", reachable),
        ("Vc", "Routine coverage", parameters.routine_coverage),
    )
    return [_DIAGRAM, *model_texts(_EQUATIONS, symbols, _ASSUMPTIONS, _SOURCE), _RULES]
