"""Writes R's format for the tests. test_rdata.py holds the reader to files that R itself wrote."""

import gzip
from struct import pack

import numpy as np
import pandas as pd

HEADER = b"X\n" + pack(">3i", 2, 0x40202, 0x20300)
NULL = pack(">i", 254)


class With:
    """A value with attributes."""

    def __init__(self, value, **attributes):
        self.value, self.attributes = value, attributes


def words(*numbers):
    return pack(f">{len(numbers)}i", *numbers)


def text(value):
    return words(9, len(value.encode())) + value.encode()


def pairs(named):
    cells = (words(2 | 1 << 10, 1) + text(name) + item(value) for name, value in named.items())
    return b"".join(cells) + NULL


def item(value, attributes=None):
    attributes = dict(attributes or {})
    if value is None:
        return NULL
    if isinstance(value, With):
        return item(value.value, value.attributes)
    if isinstance(value, pd.Series):
        return item(value.to_numpy(), {"names": list(value.index)})
    if isinstance(value, pd.DataFrame):
        return item(value.to_numpy(), {"dimnames": tuple([*map(str, a)] for a in value.axes)})
    if isinstance(value, dict):
        return item(tuple(value.values()), {"names": list(value)} | attributes)
    if isinstance(value, tuple):
        kind, size, body = 19, len(value), b"".join(map(item, value))
    elif (array := np.asarray(value)).dtype.kind == "U":
        kind, size, body = 16, array.size, b"".join(map(text, array.ravel()))
    else:
        kind, size, body = 14, array.size, array.astype(">f8").tobytes("F")
        attributes |= {"dim": list(array.shape)} if array.ndim > 1 else {}
    tail = pairs(attributes) if attributes else b""
    return words(kind | bool(attributes) << 9, size) + body + tail


def save_rds(path, value):
    path.write_bytes(gzip.compress(HEADER + item(value)))
    return path


def save_rdata(path, **objects):
    path.write_bytes(gzip.compress(b"RDX2\n" + HEADER + pairs(objects)))
    return path
