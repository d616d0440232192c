"""The `model.cfg` that the R package saves. Nothing in it is evaluated."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from fishkalman.errors import InputError, require
from fishkalman.io.text import WINDOWS, read_text
from fishkalman.models.sam.settings import CORRELATIONS, RECRUITMENTS, Settings

MOST_BYTES = 10**6
UNSET = ("-1", "NA")
# Options that we lack, with the values that turn them off.
UNSUPPORTED = {
    "obsCorStruct": ("ID",),
    "obsLikelihoodFlag": ("LN",),
    "keyBiomassTreat": ("0", *UNSET),
    **dict.fromkeys(["fracMixF", "fracMixN", "fracMixObs", "fixVarToWeight"], ("0",)),
    **dict.fromkeys(["stockWeightModel", "catchWeightModel", "matureModel"], ("0",)),
    **dict.fromkeys(["mortalityModel", "logNMeanAssumption", "initState"], ("0",)),
    **dict.fromkeys(["keyQpow", "keyCorObs", "predVarObsLink", "keyVarLogP"], UNSET),
    **dict.fromkeys(["keyStockWeightMean", "keyStockWeightObsVar", "keyMatureMean"], UNSET),
    **dict.fromkeys(["keyCatchWeightMean", "keyCatchWeightObsVar"], UNSET),
    **dict.fromkeys(["keyMortalityMean", "keyMortalityObsVar"], UNSET),
    **dict.fromkeys(["constRecBreaks", "keyXtraSd"], ()),
}


class Entry(NamedTuple):
    place: str
    rows: list[list[str]]

    @property
    def matrix(self) -> list[list[int]]:
        for text in (text for row in self.rows for text in row):
            require(
                re.fullmatch(r"-?\d{1,9}|NA", text, re.ASCII),
                f"{self.place}: {text!r} is not a whole number",
            )
        return [[-1 if text == "NA" else int(text) for text in row] for row in self.rows]

    @property
    def vector(self) -> list[int]:
        return [key for row in self.matrix for key in row]

    @property
    def number(self) -> int:
        require(len(self.vector) == 1, f"{self.place} takes one number")
        return self.vector[0]

    @property
    def first_row(self) -> list[int]:
        first, *rest = self.matrix or [[]]
        others = all(key < 0 for row in rest for key in row)
        require(
            others, f"{self.place}: keys beyond the first row, for more fleets, are not supported"
        )
        return first

    def choice(self, names: tuple[str, ...]) -> str:
        known = ", ".join(f"{code} ({name})" for code, name in enumerate(names))
        require(
            0 <= self.number < len(names),
            f"{self.place} {self.number} is not supported; use {known}",
        )
        return names[self.number]


FIELDS = {
    "stockRecruitmentModelCode": ("recruitment", lambda entry: entry.choice(RECRUITMENTS)),
    "corFlag": ("fishing_correlation", lambda entry: entry.choice(CORRELATIONS)),
    "fbarRange": ("fbar_ages", lambda entry: tuple(entry.vector)),
    "maxAgePlusGroup": ("plus_groups", lambda entry: entry.vector),
    "keyLogFsta": ("fishing_keys", lambda entry: entry.first_row),
    "keyVarF": ("fishing_sd_keys", lambda entry: entry.first_row),
    "keyVarLogN": ("abundance_sd_keys", lambda entry: entry.vector),
    "keyLogFpar": ("catchability_keys", lambda entry: entry.matrix),
    "keyVarObs": ("observation_sd_keys", lambda entry: entry.matrix),
}
AGES, SCALING = ("minAge", "maxAge"), ("noScaledYears", "keyScaledYears", "keyParScaledYA")


def read_settings(path: str | Path) -> Settings:
    """An option that the file leaves out keeps its default."""
    entries = _entries(path)
    fields: dict[str, Any] = {"catch_scale_keys": _catch_scales(entries, path)}
    for name, entry in entries.items():
        if name in FIELDS:
            fields[FIELDS[name][0]] = FIELDS[name][1](entry)
        elif name not in (*AGES, *SCALING):
            _require_off(name, entry)
    if ages := [entries[name].number for name in AGES if name in entries]:
        require(len(ages) == 2, f"{path}: give both minAge and maxAge, or neither")
        fields["ages"] = tuple(ages)
    try:
        return Settings(**fields)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _entries(path: str | Path) -> dict[str, Entry]:
    entries, current = dict[str, Entry](), None
    for number, line in enumerate(read_text(path, WINDOWS, MOST_BYTES).split("\n"), start=1):
        place, fields = f"{path}, line {number}", line.partition("#")[0].replace('"', " ").split()
        if fields and fields[0].startswith("$"):
            name = fields.pop(0)[1:]
            require(name not in entries, f"{place}: {name} is given twice")
            current = entries[name] = Entry(f"{place}: {name}", [])
        if fields and current is None:
            raise InputError(f"{place}: expected an option's name, such as $minAge")
        if fields and current:
            current.rows.append([re.sub(r"\.0*$", "", field) for field in fields])
    require(entries, f"{path} has no options; it should be a model.cfg saved by SAM")
    return entries


def _require_off(name: str, entry: Entry) -> None:
    require(name in UNSUPPORTED, f"{entry.place} is not an option that we know or support")
    allowed = UNSUPPORTED[name]
    for text in (text for row in entry.rows for text in row):
        remedy = f"set it to {' or '.join(allowed)}" if allowed else "leave it empty"
        require(text in allowed, f"{entry.place} = {text} is not supported; {remedy}")


def _catch_scales(entries: dict[str, Entry], path: str | Path) -> dict[int, list[int]]:
    count, years, keys = (entries.get(name, Entry(name, [])) for name in SCALING)
    distinct = len(set(years.vector))
    require(
        distinct == len(years.vector) == len(keys.matrix) and count.vector in ([], [distinct]),
        f"{path}: noScaledYears, the distinct keyScaledYears and the rows of keyParScaledYA "
        "must be equal in number",
    )
    return dict(zip(years.vector, keys.matrix, strict=True))
