"""The parts of a saved fit, each checked as it is taken."""

import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.rdata.values import Value, Vector, members, numbers, texts

MOST_VALUES = 500_000


class Parts:
    def __init__(self, value: Value, name: str) -> None:
        self.name, self.value, self.items = name, value, members(value)

    def __contains__(self, name: str) -> bool:
        item = self.items.get(name)
        return isinstance(item, Vector) and len(item.values) > 0

    def part(self, name: str) -> "Parts":
        return Parts(self.items.get(name), f"{self.name}${name}")

    def fault(self, name: str, problem: str) -> InputError:
        return InputError(f"{self.name}${name} {problem}")

    def vector(self, name: str, size: int | None = None) -> np.ndarray:
        values = numbers(self.items.get(name))
        if values is None or values.size > MOST_VALUES:
            raise self.fault(name, "is missing, too long, or does not hold numbers")
        if size not in (None, values.size):
            raise self.fault(name, f"has {values.size} values, where {size} are expected")
        return values

    def whole(self, name: str, size: int | None = None) -> np.ndarray:
        return self.as_whole(self.vector(name, size), name)

    def as_whole(self, values: np.ndarray, name: str) -> np.ndarray:
        if not (np.abs(values) < 2**31).all() or (values % 1).any():
            raise self.fault(name, "must hold whole numbers")
        return values.astype(int)

    def named(self, name: str) -> pd.Series:
        item, values = self.items.get(name), self.vector(name)
        names = item.names if isinstance(item, Vector) else []
        require(len(names) == values.size, str(self.fault(name, "lacks its names")))
        return pd.Series(values, names)

    def shape(self, name: str) -> tuple[int, ...]:
        """Empty unless it is an array."""
        item = self.items.get(name)
        sizes = numbers(item.attributes.get("dim")) if isinstance(item, Vector) else None
        if sizes is None or not isinstance(item, Vector):
            return ()
        if not (sizes >= 0).all() or self.as_whole(sizes, name).prod(dtype=float) != len(
            item.values
        ):
            raise self.fault(name, "does not have the size that it states")
        return tuple(sizes.astype(int).tolist())

    def matrix(self, name: str) -> np.ndarray:
        """Later versions give some tables a third dimension, for the catch fleets."""
        shape = self.shape(name)
        if len(shape) < 2 or max(shape[2:], default=1) > 1 or not all(shape):
            raise self.fault(name, "is not one table")
        return self.vector(name).reshape(shape[:2], order="F")

    def labels(self, name: str, axis: int) -> list[str]:
        item = self.items.get(name)
        names = item.attributes.get("dimnames") if isinstance(item, Vector) else None
        held = names.values if isinstance(names, Vector) else None
        return texts(held[axis]) if isinstance(held, list) and len(held) > axis else []
