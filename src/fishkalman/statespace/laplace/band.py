"""Symmetric positive definite band matrices: factor, solve, and the inverse within the band."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from fishkalman.statespace.symbolic import Array

Places = NDArray[np.intp]


class Band:
    """Where entries are kept. All lie within `reach` of the diagonal, and rows >= columns."""

    def __init__(self, size: int, reach: int) -> None:
        self.size, self.reach = size, max(reach, 1)
        self.n_entries = size * (self.reach + 1)

    @cached_property
    def blocks(self) -> Places:
        """Cut into blocks as wide as its reach, a band is block bidiagonal below the diagonal."""
        size, width = self.size, self.reach
        block, row, column = np.ogrid[: -(-size // width), : 2 * width, :width]
        rows, columns = block * width + row, block * width + column
        stored = (rows >= columns) & (rows - columns <= width) & (rows < size)
        padding = self.n_entries + (rows == columns)  # the places of a zero and a one
        return np.where(stored, self.place(rows, columns), padding)

    def place(self, rows: Places, columns: Places) -> Places:
        """In LAPACK's lower band storage, flattened."""
        return columns * self.reach + rows

    def inverse_place(self, rows: Places, columns: Places) -> Places:
        """In what `Cholesky.inverse` returns."""
        block, column = np.divmod(columns, self.reach)
        return (block * self.reach + rows) * self.reach + column

    @property
    def diagonal(self) -> Places:
        """Of the inverse."""
        return self.inverse_place(np.arange(self.size), np.arange(self.size))

    def dense_columns(self, entries: Array, first: int, end: int) -> Array:
        """Those from `first` to `end`, of the matrix that ends there."""
        rows, columns = np.ogrid[:end, first:end]
        high, low = np.maximum(rows, columns), np.minimum(rows, columns)
        return entries[self.place(high, low)] * (high - low <= self.reach)

    def factor(self, entries: Array) -> "Cholesky | None":
        """None if the matrix is not positive definite."""
        root, failed = lapack.dpbtrf(entries.reshape(self.size, -1).T, lower=1)
        return None if failed else Cholesky(self, root)


class Cholesky:
    def __init__(self, band: Band, root: Array) -> None:
        self._band, self._root = band, root

    @property
    def log_determinant(self) -> float:
        return 2 * float(np.log(self._root[0]).sum())

    def leading(self, size: int) -> "Cholesky":
        """Of the matrix's first rows and columns."""
        return Cholesky(Band(size, self._band.reach), self._root[:, :size])

    def solve(self, right: Array) -> Array:
        return lapack.dpbtrs(self._root, right, lower=1)[0]

    def whiten(self, right: Array) -> Array:
        """Half of a solve: the result's cross products are those with the inverse between."""
        return lapack.dtbtrs(self._root, right, uplo="L")[0]

    def colour(self, noise: Array) -> Array:
        """Give columns of white noise the covariance of the last rows of the inverse."""
        return lapack.dtbtrs(self._root[:, -len(noise) :], noise, uplo="L", trans="T")[0]

    def inverse(self) -> Array:
        """The entries of the inverse that lie in the band, by Takahashi's recursion."""
        width = self._band.reach
        blocks = np.append(self._root.T, [0, 1])[self._band.blocks]
        pivots = np.array([lapack.dtrtri(block, lower=1)[0] for block in blocks[:, :width]])
        gains = -blocks[:, width:] @ pivots
        blocks[:, :width] = pivots.transpose(0, 2, 1) @ pivots
        later = np.zeros((width, width))
        for gain, own, cross in zip(
            gains[::-1], blocks[::-1, :width], blocks[::-1, width:], strict=True
        ):
            own += gain.T.dot(later.dot(gain, cross))
            later = own
        return blocks.ravel()
