"""R's data, as read from a file."""

from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

NA_INTEGER = -(2**31)


@dataclass(eq=False, repr=False, slots=True)
class Vector:
    """`values` are numbers in an array, texts in a tuple (None is NA), or the items of a list."""

    values: "np.ndarray | tuple[str | None, ...] | list[Value]"
    attributes: "dict[str, Value]" = field(default_factory=dict)

    @property
    def names(self) -> list[str]:
        names = self.attributes.get("names")
        return texts(names) if isinstance(names, Vector) and isinstance(names.values, tuple) else []


# None stands for R's NULL, and for all that is not data: functions, environments and pointers.
Value: TypeAlias = Vector | str | None


def members(value: Value) -> dict[str, Value]:
    """The named items of a list. As in R, the first of two with one name is the one that counts."""
    if not isinstance(value, Vector) or not isinstance(value.values, list):
        return {}
    found: dict[str, Value] = {}
    for name, item in zip(value.names, value.values, strict=False):
        found.setdefault(name, item)
    return found


def numbers(value: Value) -> np.ndarray | None:
    """In one dimension, with NaN for NA. None unless the value holds numbers."""
    if not isinstance(value, Vector) or not isinstance(value.values, np.ndarray):
        return None
    with np.errstate(invalid="ignore"):  # R's NA is a signalling NaN
        floats = value.values.astype(float) + 0
    if value.values.dtype.kind == "i":
        floats[value.values == NA_INTEGER] = np.nan
    return floats


def texts(value: Value) -> list[str]:
    """Of a vector of any kind, and the labels of a factor. NA is "NA"."""
    if not isinstance(value, Vector) or isinstance(value.values, list):
        return []
    if isinstance(value.values, tuple):
        return ["NA" if text is None else text for text in value.values]
    levels, floats = value.attributes.get("levels"), np.asarray(numbers(value)).tolist()
    if isinstance(levels, Vector) and isinstance(levels.values, tuple):
        labels = dict(enumerate(levels.values, start=1))
        return [labels.get(number) or "NA" for number in floats]
    return ["NA" if number != number else f"{number:.15g}" for number in floats]
