"""Small matrix operations on the last axes of a stack."""

import numpy as np
from scipy.linalg.lapack import dpotrf, dtrtri

from fishkalman.statespace.symbolic import Array


def outer(left: Array, right: Array) -> Array:
    return left[..., :, None] * right[..., None, :]


def diagonal(matrix: Array) -> Array:
    return matrix.diagonal(0, -2, -1)


def diagonal_matrix(vector: Array) -> Array:
    size = vector.shape[-1]
    flat = np.zeros((*vector.shape[:-1], size * size))
    flat[..., :: size + 1] = vector
    return flat.reshape(*vector.shape, size)


def symmetrised(matrix: Array) -> Array:
    return (matrix + matrix.mT) / 2


def invert(matrix: Array) -> tuple[Array, Array]:
    """And the log determinant. Both are NaN for a matrix that is not positive definite.

    NumPy would refuse the whole stack for that one, and takes three times as long.
    """
    inverse_root = np.empty_like(matrix)
    for at in np.ndindex(matrix.shape[:-2]) if matrix.size else ():  # LAPACK prints if it is empty
        root, failed = dpotrf(matrix[at], lower=True)
        inverse_root[at] = np.nan if failed else dtrtri(root, lower=True)[0]
    return inverse_root.mT @ inverse_root, -2 * np.log(diagonal(inverse_root)).sum(axis=-1)
