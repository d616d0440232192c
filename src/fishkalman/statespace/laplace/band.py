"""Symmetric positive definite band matrices: factor, solve, and the inverse within the band."""

from collections import deque
from functools import cached_property
from itertools import starmap
from operator import call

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
    def inverter(self) -> "_Inverter":
        return _Inverter(self)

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
        """The entries of the inverse that lie in the band."""
        return self._band.inverter(self._root)


class _Inverter:
    """Takahashi's recursion, by blocks.

    It keeps one work space, because making a view of a block takes as long as its arithmetic.
    """

    def __init__(self, band: Band) -> None:
        size, width = band.size, band.reach
        # Cut into blocks as wide as its reach, a band is block bidiagonal below the diagonal.
        block, row, column = np.ogrid[: -(-size // width), : 2 * width, :width]
        rows, columns = block * width + row, block * width + column
        stored = (rows >= columns) & (rows - columns <= width) & (rows < size)
        padding = band.n_entries + (rows == columns)  # the places of a zero and a one
        self._places = np.where(stored, band.place(rows, columns), padding)
        self._entries = np.append(np.empty(band.n_entries), [0, 1])
        self._root, self._left, self._right, self._inverse = np.empty((4, *self._places.shape))
        self._diagonal = list(self._root[:, :width].transpose(0, 2, 1))  # as LAPACK has them
        # With P the inverse of a diagonal block and G its gain, the inverse has C = later G below
        # the diagonal, and on it P'P + G'C. So `left` is P over G, and `right` is P over C.
        self._recursion: list[tuple] = []
        later = np.zeros((width, width))
        blocks = zip(self._left[::-1], self._right[::-1], self._inverse[::-1, :width], strict=True)
        for left, right, own in blocks:
            self._recursion += [(later.dot, left[width:], right[width:]), (left.T.dot, right, own)]
            later = own

    def __call__(self, root: Array) -> Array:
        width = len(root) - 1
        self._entries[:-2] = root.T.ravel()
        self._entries.take(self._places, out=self._root, mode="clip")
        for block in self._diagonal:
            lapack.dtrtri(block, overwrite_c=1)
        self._left[:, :width] = self._right[:, :width] = pivots = self._root[:, :width]
        np.matmul(self._root[:, width:], -pivots, out=self._left[:, width:])
        deque(starmap(call, self._recursion), maxlen=0)
        self._inverse[:, width:] = self._right[:, width:]
        return self._inverse.flatten()
