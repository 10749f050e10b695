"""The model in words, pictures and equations."""

from models.family.exhibits import Box, Diagram, Exhibit, Flow, model_texts, symbol_sheet
from models.seir_delay.dynamics import COMPARTMENTS
from models.seir_delay.parameters import SeirDelayParameters

_DIAGRAM = Diagram(
    "flows",
    "How people move between groups",
    "Green arrows are vaccination. People also die, from every group, at the rate b₂.",
    [Box("SEIR"[place], label, place + 1) for place, label in enumerate(COMPARTMENTS.values())],
    [
        Flow("", "S", "births"),
        Flow("S", "E", "β(t)I"),
        Flow("E", "I", "κ"),
        Flow("I", "R", "γ"),
        Flow("S", "R", "yearly pulse, θ", bend=-1, vaccination=True),
        Flow("R", "S", "immunity from infection ends after ω", bend=1),
        Flow("", "R", "newborns", vaccination=True),
    ],
)

_EQUATIONS = r"""
Groups are shares of the population, and $\beta(t)$ and newborn coverage $V_c(t)$ repeat yearly.

$$
\begin{aligned}
S' &= b_1 + b_3(1 - V_c) - \beta S I - b_2 S \\ &\quad + \gamma e^{-b_2\omega} I(t-\omega) \\
E' &= \beta S I - (b_2 + \kappa)E \\
I' &= \kappa E - (b_2 + \gamma)I \\
R' &= b_3 V_c + \gamma I - \gamma e^{-b_2\omega} I(t-\omega) - b_2 R
\end{aligned}
$$

A pulse moves $\theta S$ from $S$ to $R$. On a yearly cycle each group is a Fourier series. With
$b'_n = b_2 + 2\pi i n$, its coefficients must balance:

$$
(b'_n + \kappa)(b'_n + \gamma)\,I_n = \kappa\,(\beta S I)_n
$$
"""

_ASSUMPTIONS = """
- Everyone mixes with everyone, with no ages or chance, and nobody dies of the disease.
- Immunity from infection lasts exactly ω. Immunity from the vaccine never ends.
- A dose always works, and VC counts doses only to newborns and susceptible people.
- The run starts free of disease under the routine programme, with a few cases added.
  With a run-in, that is years before time 0, and today's programme runs until the strategies begin.
"""

_SOURCE = """
Nistal, De la Sen, Alonso-Quesada and Ibeas, on the periodic states of a delayed SEIR model.

We start with no infection in the past, treat a pulse's jump exactly, judge stability with the delay
included, and add the exact seasonal reproduction number.
"""


def describe(parameters: SeirDelayParameters) -> list[Exhibit]:
    symbols = symbol_sheet(
        ("β₀", "Mean transmission rate, per year", parameters.mean_transmission),
        ("κ", "Rate of becoming infectious, per year", parameters.onset_rate),
        ("γ", "Recovery rate, per year", parameters.recovery_rate),
        ("ω", "Length of immunity, years", parameters.immunity_years),
        ("b₁", "Births out of reach, per year", parameters.death_rate - parameters.reachable_rate),
        ("b₂", "Death rate, per year", parameters.death_rate),
        ("b₃", "Births within reach, per year", parameters.reachable_rate),
        ("Vc", "Routine coverage", parameters.routine_coverage),
    )
    return [_DIAGRAM, *model_texts(_EQUATIONS, symbols, _ASSUMPTIONS, _SOURCE)]
