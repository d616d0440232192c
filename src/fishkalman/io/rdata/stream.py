"""R's binary serialisation, versions 2 and 3 ("R Internals", section 1.8).

Code is stepped over, but it must be parsed, as nothing gives its length and as later items refer
to the symbols in it by number.
"""

from enum import IntEnum
from struct import Struct
from struct import error as StructError

import numpy as np

from fishkalman.errors import InputError, require
from fishkalman.io.rdata.values import Value, Vector, members, numbers, texts

DEEPEST, MOST_ITEMS, MOST_EXPANDED = 250, 2_000_000, 2_000_000
DAMAGED = "is damaged: {}; copy or download it again"
SMALLER = 'save the fit alone, with saveRDS(fit, "fit.rds")'
HAS_ATTRIBUTES, HAS_TAG, LATIN_1 = 1 << 9, 1 << 10, 1 << 14


class Kind(IntEnum):
    SYMBOL, PAIR, CLOSURE, ENVIRONMENT, PROMISE, CALL, SPECIAL, BUILTIN, TEXT, LOGICAL = range(
        1, 11
    )
    INTEGER, REAL, COMPLEX, TEXTS, DOTS = range(13, 18)
    LIST, EXPRESSIONS, BYTE_CODE, POINTER, WEAK_REFERENCE, RAW, OBJECT = range(19, 26)
    ALTERNATIVE, PAIR_WITH_ATTRIBUTES, CALL_WITH_ATTRIBUTES = range(238, 241)
    SHARED_USE, SHARED_DEFINITION = 243, 244
    PERSISTENT, PACKAGE, NAMESPACE = range(247, 250)
    REFERENCE = 255


CONSTANTS = {241, 242, *range(250, 255)}  # NULL, R's own environments, and absent values
CELLS = {Kind.PAIR, Kind.CLOSURE, Kind.PROMISE, Kind.CALL, Kind.DOTS}
WITH_ATTRIBUTES = {Kind.PAIR_WITH_ATTRIBUTES, Kind.CALL_WITH_ATTRIBUTES}
COMPILED_CELLS = {Kind.PAIR, Kind.CALL, Kind.SHARED_USE, Kind.SHARED_DEFINITION, *WITH_ATTRIBUTES}
NUMBERS: dict[int, str] = {Kind.LOGICAL: "i4", Kind.INTEGER: "i4", Kind.REAL: "f8"}
SKIPPED_BYTES: dict[int, int] = {Kind.COMPLEX: 16, Kind.RAW: 1, Kind.SPECIAL: 1, Kind.BUILTIN: 1}
NAMED_ENVIRONMENTS = {Kind.PERSISTENT, Kind.PACKAGE, Kind.NAMESPACE}


class Stream:
    def __init__(self, content: bytes, start: int, order: str) -> None:
        self._content, self._at, self._order = content, start, order
        self._unpack = Struct(f"{order}i").unpack_from
        self._references: list[Value] = []
        self._items = self._expanded = 0

    def read(self) -> Value:
        try:
            version, _writer, _reader = (self._integer() for _ in range(3))
            require(version in (2, 3), f"has version {version} of R's format, not 2 or 3")
            if version == 3:
                self._skip(self._length())  # the writer's encoding
            return self._item(0)
        except StructError:
            raise InputError(DAMAGED.format("it is cut short")) from None
        except RecursionError:  # the caller was deep already
            raise InputError(f"is nested too deeply; {SMALLER}") from None

    def _integer(self) -> int:
        self._at += 4
        return self._unpack(self._content, self._at - 4)[0]

    def _length(self) -> int:
        length = self._integer()
        if not 0 <= length <= len(self._content) - self._at:
            raise InputError(DAMAGED.format("it is cut short, or a length in it is wrong"))
        return length

    def _skip(self, size: int) -> int:
        """Gives the start of what was passed."""
        self._at += size
        if self._at > len(self._content):
            raise InputError(DAMAGED.format("it is cut short"))
        return self._at - size

    def _head(self, depth: int) -> int:
        """The word that starts an item. All work passes here, and so is bounded here."""
        self._items += 1
        if self._items > MOST_ITEMS:
            raise InputError(f"holds over the limit of {MOST_ITEMS:,} items; {SMALLER}")
        if depth > DEEPEST:
            raise InputError(f"is nested too deeply, over {DEEPEST} levels; {SMALLER}")
        return self._integer()

    def _item(self, depth: int, flags: int | None = None) -> Value:
        flags = self._head(depth) if flags is None else flags
        kind, depth = flags & 255, depth + 1
        if kind in CONSTANTS:
            return None
        if kind == Kind.REFERENCE:
            number = (flags >> 8) or self._integer()
            if not 1 <= number <= len(self._references):
                raise InputError(DAMAGED.format("it refers to an item that it does not hold"))
            return self._references[number - 1]
        if kind in CELLS:
            return self._cells(flags, depth)
        if kind == Kind.SYMBOL:
            self._references.append(self._text(self._head(depth)))
            return self._references[-1]
        if kind == Kind.ALTERNATIVE:
            return self._alternative(self._item(depth), self._item(depth), self._item(depth))
        if kind == Kind.ENVIRONMENT or kind in NAMED_ENVIRONMENTS:
            self._references.append(None)
            self._integer()
            for _ in range(4 if kind == Kind.ENVIRONMENT else self._length()):
                self._item(depth)
            return None
        value = self._body(flags, depth)
        attributes = self._item(depth) if flags & HAS_ATTRIBUTES else None
        if attributes and isinstance(value, Vector):
            value.attributes = members(attributes)
        return value

    def _body(self, flags: int, depth: int) -> Value:
        kind = flags & 255
        if kind in NUMBERS:
            size, form = self._length(), np.dtype(self._order + NUMBERS[kind])
            return Vector(
                np.frombuffer(self._content, form, size, self._skip(size * form.itemsize))
            )
        if kind == Kind.TEXTS:
            return Vector(tuple(self._text(self._head(depth)) for _ in range(self._length())))
        if kind in (Kind.LIST, Kind.EXPRESSIONS):
            return Vector([self._item(depth) for _ in range(self._length())])
        if kind == Kind.TEXT:
            return self._text(flags)
        if kind in SKIPPED_BYTES:
            self._skip(self._length() * SKIPPED_BYTES[kind])
        elif kind == Kind.BYTE_CODE:
            self._integer()  # the size of its own table of shared calls
            self._byte_code(depth)
        elif kind in (Kind.POINTER, Kind.WEAK_REFERENCE):
            self._references.append(None)
            for _ in range(2 * (kind == Kind.POINTER)):
                self._item(depth)
        elif kind != Kind.OBJECT:
            raise InputError(DAMAGED.format(f"it holds an item of the unknown type {kind}"))
        return None

    def _text(self, flags: int) -> str | None:
        if flags & 255 != Kind.TEXT:
            raise InputError(DAMAGED.format("something else stands where a text should"))
        if self._integer() == -1:
            return None
        self._at -= 4
        raw = self._content[self._skip(self._length()) : self._at]
        try:
            return raw.decode("cp1252" if flags & LATIN_1 else "utf-8")
        except UnicodeDecodeError:  # in the code page of an older Windows
            return raw.decode("cp1252", "replace")

    def _cells(self, flags: int, depth: int) -> Value:
        """A chain of cells, in a loop because a long one is not a deep one."""
        is_data, names, items = flags & 255 == Kind.PAIR, [], []
        while flags & 255 in CELLS:
            if flags & HAS_ATTRIBUTES:
                self._item(depth)
            tag = self._item(depth) if flags & HAS_TAG else None
            names.append(tag if isinstance(tag, str) else "")
            items.append(self._item(depth))
            flags = self._head(depth)
        if (last := self._item(depth, flags)) is not None:
            items.append(last)
        return Vector(items, {"names": Vector(tuple(names))}) if is_data else None

    def _byte_code(self, depth: int) -> None:
        self._item(depth)
        for _ in range(self._length()):
            if (kind := self._head(depth)) == Kind.BYTE_CODE:
                self._byte_code(depth + 1)
            else:
                self._compiled_cells(kind, depth + 1)

    def _compiled_cells(self, kind: int, depth: int) -> None:
        while kind in COMPILED_CELLS:
            if kind == Kind.SHARED_USE:
                self._integer()
                return
            if kind == Kind.SHARED_DEFINITION:
                _place, kind = self._integer(), self._integer()
            for _ in range(1 + (kind in WITH_ATTRIBUTES)):
                self._item(depth)
            self._compiled_cells(self._head(depth), depth + 1)
            kind = self._head(depth)
        self._item(depth)

    def _alternative(self, about: Value, state: Value, attributes: Value) -> Value:
        """R's short forms: 1:n, numbers that are yet to be made texts, and wrapped vectors."""
        form, inner = _first(about), _first(state)
        if form in ("compact_intseq", "compact_realseq"):
            terms = numbers(state)
            if terms is None or terms.size != 3 or not np.isfinite(terms).all() or terms[0] < 0:
                raise InputError(DAMAGED.format("a sequence in it is malformed"))
            self._expand(int(terms[0]))
            with np.errstate(over="ignore"):
                return Vector(terms[1] + terms[2] * np.arange(int(terms[0])), members(attributes))
        if not isinstance(inner, Vector) or not isinstance(form, str):
            return None
        if form == "deferred_string":
            self._expand(len(inner.values))
            return Vector(tuple(texts(Vector(inner.values))), members(attributes))
        return Vector(inner.values, members(attributes)) if form.startswith("wrap_") else None

    def _expand(self, size: int) -> None:
        self._expanded += size
        require(self._expanded <= MOST_EXPANDED, f"holds sequences that are too long; {SMALLER}")


def _first(value: Value) -> Value:
    held = value.values if isinstance(value, Vector) else None
    return held[0] if isinstance(held, list) and held else None
