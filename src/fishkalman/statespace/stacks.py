"""Small matrix operations on the last axes of a stack."""

import numpy as np
from scipy.linalg.lapack import dpotrf, dtrtri

from fishkalman.statespace.symbolic import Array


def outer(left: Array, right: Array) -> Array:
    return np.einsum("...i,...j->...ij", left, right)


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
    inverse_root = matrix.copy().mT  # each in LAPACK's order, so that it works in place
    for each in inverse_root.reshape(-1, *matrix.shape[-2:], copy=False) if matrix.size else ():
        if dpotrf(each, lower=True, overwrite_a=True)[1]:
            each[:] = np.nan
        else:
            dtrtri(each, lower=True, overwrite_c=True)
    return inverse_root.mT @ inverse_root, -2 * np.log(diagonal(inverse_root)).sum(axis=-1)
