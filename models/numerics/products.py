"""Long products of matrices, which would overflow if they were simply multiplied."""

import numpy as np

from models.numerics.conventions import Array
from models.numerics.deadline import computing

LOG_OF_ZERO = -1e6


def log_radius_of_product(factors: Array) -> Array:
    """The log of the spectral radius of the product over axis −3, the first factor acting first."""
    scale = np.zeros(factors.shape[:-3])
    while (count := factors.shape[-3]) > 1:
        pairs = factors[..., 1::2, :, :] @ factors[..., : count - 1 : 2, :, :]
        sizes = np.abs(pairs).max(axis=(-2, -1), keepdims=True, initial=1e-300)
        scale = scale + np.log(sizes).sum(axis=(-3, -2, -1))
        factors = np.concatenate([pairs / sizes, factors[..., count - count % 2 :, :, :]], axis=-3)
    radius = spectral_radius(factors[..., 0, :, :])
    return np.where(radius > 0, np.log(np.maximum(radius, 1e-300)) + scale, LOG_OF_ZERO)


@computing()
def spectral_radius(matrices: Array) -> Array:
    return np.asarray(np.abs(np.linalg.eigvals(matrices)).max(axis=-1))
