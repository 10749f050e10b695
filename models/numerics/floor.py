"""Where relative error control ends."""

from models.numerics.compiled import inlined

ERROR_FLOOR = 1e-250
NOISE = 1e3 * ERROR_FLOOR


@inlined
def denoised(value: float, noise: float = NOISE) -> float:
    """What is left this close to the floor is the solver's noise."""
    return 0.0 if abs(value) < noise else value
