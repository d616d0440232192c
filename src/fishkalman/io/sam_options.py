"""From the options of the R package's configuration to `Settings`."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from fishkalman.errors import InputError, require
from fishkalman.models.sam import settings as names
from fishkalman.models.sam.settings import Process, Settings

NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", re.ASCII)
UNSET = "-1", "NA"
STRUCTURES = dict(zip(("ID", "AR", "US"), names.OBSERVATION_CORRELATIONS, strict=True))
# The option that turns each table into a process, and those that hold its keys.
PROCESSES = {
    names.STOCK_WEIGHT: ("stockWeightModel", "keyStockWeightMean", "keyStockWeightObsVar"),
    names.CATCH_WEIGHT: ("catchWeightModel", "keyCatchWeightMean", "keyCatchWeightObsVar"),
    names.MATURITY: ("matureModel", "keyMatureMean"),
    names.NATURAL_MORTALITY: ("mortalityModel", "keyMortalityMean", "keyMortalityObsVar"),
}
AGES, SCALING = ("minAge", "maxAge"), ("noScaledYears", "keyScaledYears", "keyParScaledYA")
WITHOUT_EFFECT = ("hockeyStickCurve",)
# Options that we lack, with the values at which they are off. Any other is off only if unset.
OFF = {
    "obsLikelihoodFlag": ("LN", "NA"),
    "seasonTimes": ("0", "1"),
    "seasonFirstYear": ("-Inf",),
    **dict.fromkeys(["isFishingSeason", "fecundityScaling"], ("1",)),
    **dict.fromkeys(["logNMeanAssumption", "initState", "recruitmentAutocorrelation"], ("0",)),
    **dict.fromkeys(["seasonFixedEffect", "keyScaleMModel", "recVarScaleDegree"], ("0",)),
}


class Entry(NamedTuple):
    """One option's values, as words."""

    place: str
    rows: list[list[str]]

    @staticmethod
    def is_value(text: str) -> bool:
        return bool(NUMBER.fullmatch(text)) or text in ("NA", "LN", "ALN", *STRUCTURES)

    @property
    def words(self) -> list[str]:
        return [_plain(text) for row in self.rows for text in row]

    @property
    def decimals(self) -> list[float]:
        for text in self.words:
            require(NUMBER.fullmatch(text), f"{self.place}: {text!r} is not a number")
        return [*map(float, self.words)]

    @property
    def matrix(self) -> list[list[int]]:
        for text in self.words:
            require(
                re.fullmatch(r"-?\d{1,9}|NA", text, re.ASCII),
                f"{self.place}: {text!r} is not a whole number",
            )
        return [[-1 if t == "NA" else int(_plain(t)) for t in row] for row in self.rows if row]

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
        require(
            all(key < 0 for row in rest for key in row),
            f"{self.place}: keys beyond the first row, for more catch fleets, are not supported",
        )
        return first

    @property
    def flags(self) -> list[bool]:
        return [code == "on" for code in self.choices({"0": "off", "1": "on"})]

    def choices(self, known: Mapping[str, str]) -> list[str]:
        listed = ", ".join(f"{code} ({name})" for code, name in known.items() if code not in UNSET)
        for text in self.words:
            require(text in known, f"{self.place} {text} is not supported; we have {listed}")
        return [known[text] for text in self.words]

    def choice(self, known: Mapping[int, str]) -> str:
        require(len(self.words) == 1, f"{self.place} takes one number")
        return self.choices({str(code): name for code, name in known.items()})[0]


def settings_of(
    entries: Mapping[str, Entry], place: str, known_faults: Sequence[str] = ()
) -> Settings:
    """Refuses at once all that cannot be honoured, so that the user sees how much that is."""
    settings, faults = Settings(), list(known_faults)
    for read in _readers(entries):
        try:
            settings = read(settings)
        except InputError as error:
            faults.append(str(error))
    message = f"{place}, {faults[0]}" if len(faults) == 1 else f"{place} has {len(faults)} faults:"
    message += "".join(f"\n  {fault}" for fault in faults if len(faults) > 1)
    if any("not supported" in fault for fault in faults):
        message += (
            "\nIf you change or remove such an option, the result is another model than this "
            "one, and its estimates can be far from the assessment's."
        )
    require(not faults, message)
    return settings


def _readers(entries: Mapping[str, Entry]) -> Iterator[Callable[[Settings], Settings]]:
    yield partial(_with_ages, entries)
    yield partial(_with_catch_scales, entries)
    for table in PROCESSES:
        yield partial(_with_process, entries, table)
    elsewhere = [*AGES, *SCALING, *WITHOUT_EFFECT, *(n for row in PROCESSES.values() for n in row)]
    for name, entry in entries.items():
        if name not in elsewhere:
            yield partial(_with_option, name, entry)


def _with_option(name: str, entry: Entry, settings: Settings) -> Settings:
    """An extension that is switched off stays at None."""
    change = partial(replace, settings)
    unset, zero = (set(entry.words) <= set(off) for off in (UNSET, ["0"]))
    n_ages = settings.ages[1] - settings.ages[0] + 1 if settings.ages else None

    def keys(spare: int = 0) -> list[list[int]]:
        """The package ignores surplus columns."""
        return [row[: n_ages and n_ages - spare] for row in entry.matrix]

    match name:
        case "stockRecruitmentModelCode":
            return change(recruitment=entry.choice(names.RECRUITMENTS))
        case "corFlag":
            return change(fishing_correlation=entry.choice(dict(enumerate(names.CORRELATIONS))))
        case "fbarRange":
            require(len(entry.vector) == 2, f"{entry.place} must be a first and a last age")
            return change(fbar_ages=(entry.vector[0], entry.vector[1]))
        case "maxAgePlusGroup":
            return change(plus_groups=entry.flags)
        case "keyLogFsta":
            return change(fishing_keys=entry.first_row)
        case "keyVarF":
            return change(fishing_sd_keys=entry.first_row[:n_ages])
        case "keyVarLogN":
            return change(abundance_sd_keys=entry.vector[:n_ages])
        case "keyLogFpar":
            return change(catchability_keys=keys())
        case "keyVarObs":
            return change(observation_sd_keys=keys())
        case "obsCorStruct":
            structures = entry.choices(STRUCTURES | {"NA": names.INDEPENDENT})
            return change(
                observation_correlations=structures if {*entry.words} - {"ID", "NA"} else None
            )
        case "keyCorObs":
            return change(correlation_keys=None if unset else keys(spare=1))
        case "keyBiomassTreat":
            known = {str(code): kind for code, kind in enumerate(names.BIOMASS_KINDS)}
            kinds = entry.choices(known | dict.fromkeys(UNSET, names.SPAWNING))
            return change(biomass_kinds=kinds if {*kinds} - {names.SPAWNING} else None)
        case "keyQpow":
            return change(power_keys=None if unset else keys())
        case "predVarObsLink":
            return change(sd_link_keys=None if unset else keys())
        case "keyXtraSd":
            return change(extra_sd_keys=entry.matrix or None)
        case "fixVarToWeight":
            return change(weights_are_variances=None if zero else entry.flags)
        case "fracMixF":
            require(zero or len(entry.words) == 1, f"{entry.place} takes one number")
            return change(robust_fishing=None if zero else entry.decimals[0])
        case "fracMixN":
            return change(robust_abundance=None if zero else entry.decimals)
        case "fracMixObs":
            return change(robust_observations=None if zero else entry.decimals)
        case "constRecBreaks":
            return change(recruitment_breaks=entry.decimals or None)
    for text in entry.words:
        require(text in OFF.get(name, UNSET), f"{entry.place} = {text} is not supported")
    return settings


def _with_ages(entries: Mapping[str, Entry], settings: Settings) -> Settings:
    ages = [entries[name].number for name in AGES if name in entries]
    require(len(ages) != 1, "give both minAge and maxAge, or neither")
    return replace(settings, ages=(ages[0], ages[1])) if ages else settings


def _with_catch_scales(entries: Mapping[str, Entry], settings: Settings) -> Settings:
    count, years, keys = (entries.get(name, Entry(name, [])) for name in SCALING)
    distinct = len(set(years.vector))
    require(
        distinct == len(years.vector) == len(keys.matrix) and count.vector in ([], [distinct]),
        "noScaledYears, the distinct keyScaledYears and the rows of keyParScaledYA "
        "must be equal in number",
    )
    return replace(settings, catch_scale_keys=dict(zip(years.vector, keys.matrix, strict=True)))


def _with_process(entries: Mapping[str, Entry], table: str, settings: Settings) -> Settings:
    model, *keys = (entries.get(name, Entry(name, [])) for name in PROCESSES[table])
    if not model.words or model.choice({0: "as given", 1: "a process", 2: "plus"}) == "as given":
        return settings
    for entry in keys:
        require(
            max(entry.vector, default=-1) >= 0,
            f"{entry.place} has no keys, but {PROCESSES[table][0]} {model.number} needs them",
        )
    process = Process(
        mean_keys=keys[0].vector,
        sd_keys=keys[1].vector if keys[1:] else None,
        plus_group=model.number == 2,
    )
    return replace(settings, processes={**settings.processes, table: process})


def _plain(text: str) -> str:
    return re.sub(r"(?<=\d)\.0*$", "", text)
