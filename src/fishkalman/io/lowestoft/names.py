"""Tell which file of a folder holds what, from SAM's names and the traditional ones."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from fishkalman.errors import InputError, require
from fishkalman.io.lowestoft.surveys import holds_surveys
from fishkalman.io.notes import WARNING


class Role(NamedTuple):
    field: str  # of `Stock`, where it has one
    meaning: str
    names: tuple[str, ...] = ()  # besides SAM's, which is the role's own
    without: str | None = None  # what stands in for it; None if it is needed


ROLES = {
    "cn": Role("catch", "catch numbers", ("canum",)),
    "nm": Role("natural_mortality", "natural mortality", ("natmor",)),
    "mo": Role("maturity", "maturity", ("matprop",)),
    "sw": Role("stock_weight", "stock weight", ("west",)),
    "survey": Role(
        "surveys", "survey", ("surveys", "fleet", "fleets", "tun"), "the fit is to catches alone"
    ),
    "cw": Role("catch_weight", "catch weight", ("weca",), "there is no catch in weight"),
    "pf": Role("fishing_before_spawning", "share of F before spawning", ("fprop",), "it is 0"),
    "pm": Role("natural_before_spawning", "share of M before spawning", ("mprop",), "it is 0"),
    "lf": Role("landed_fraction", "landed fraction", (), "all the catch is landed"),
    "lw": Role("landing_weight", "landing weight", ("weland",), "it is the catch weight"),
    "lanum": Role("landed_numbers", "landed numbers", (), ""),
    "dw": Role("discard_weight", "discard weight", ("wedis",), ""),
    "tags": Role("tags", "tag recaptures", (), ""),
}
ONLY_IF_NAMED = {"tags"}  # assessors choose among a tag file's rows before they fit it
SUFFIXES = ".dat", ".txt", ""
DATA_SUFFIXES = ".dat", ".txt", ".csv", ".tsv", ".cfg", ".xlsx", ".rdata", ".rda", ".rds"
NONE, MOST_TRIED = "none", 50


class Found(NamedTuple):
    files: dict[str, Path]  # by role
    unread: list[Path]  # those that may hold data
    notes: list[str]


def find_files(folder: str | Path, named: Mapping[str, str | Path] | None = None) -> Found:
    """`named` gives the file of any role, or "none" to do without it."""
    folder = Path(folder)
    require(folder.is_dir(), f"{folder} is not a folder; it should hold cn.dat and the rest")
    try:
        present = [p for p in sorted(folder.iterdir()) if p.is_file() and p.name[0] != "."]
    except OSError as error:
        raise InputError(f"{folder} cannot be read: {error.strerror}") from None
    chosen = _chosen(folder, named or {})
    files = {role: path for role, path in chosen.items() if path}
    pool = [path for path in present if path.suffix.lower() in SUFFIXES]

    def spare() -> list[Path]:
        return [path for path in pool if not any(map(path.samefile, files.values()))]

    # Where several stocks or years share a folder, a file must be named as the catch's is.
    shared = len(_candidates("cn", pool, None, alike_only=False)) > 1
    for role in (role for role in ROLES if role not in chosen and role not in ONLY_IF_NAMED):
        pattern = _pattern(files["cn"]) if "cn" in files else None
        if best := _best(_candidates(role, spare(), pattern, alike_only=shared)):
            files[role] = _only(folder, role, best)
        _require_found(folder, role, files, spare())

    notes, settled = [], "survey" in files or "survey" in chosen
    if like := [] if settled else [*filter(holds_surveys, spare()[:MOST_TRIED])]:
        require(not shared, _which(folder, "survey", like))
        files["survey"] = _only(folder, "survey", like)
        notes.append(
            f"{WARNING}no survey.dat was found. {like[0].name} is laid out as surveys, and was "
            "fitted as such; --file survey=none leaves it out."
        )
    unread = [
        path
        for path in present
        if not any(map(path.samefile, files.values()))
        and (path.suffix.lower() in DATA_SUFFIXES or _has_a_role(path))
    ]
    return Found({role: files[role] for role in ROLES if role in files}, unread, notes)


def _chosen(folder: Path, named: Mapping[str, str | Path]) -> dict[str, Path | None]:
    aliases = {
        alias: role for role, about in ROLES.items() for alias in (role, about.field, *about.names)
    }
    chosen: dict[str, Path | None] = {}
    for alias, name in named.items():
        place, role = f"--file {alias}={name}", aliases.get(alias.lower(), "")
        require(role, f"{place}: the role must be one of {', '.join(ROLES)}")
        require(role not in chosen, f"{place}: {role} is named twice; keep one")
        path = next((path for path in (folder / name, Path(name)) if path.is_file()), None)
        left_out = str(name).lower() == NONE
        require(path or left_out, f"{place}: {folder} has no such file")
        require(path or ROLES[role].without is not None, f"{place}: a fit needs {role}")
        chosen[role] = path
    return chosen


def _pattern(catch: Path) -> tuple[str, str] | None:
    """What stands before and after the role in the catch's name."""
    match = re.fullmatch(r"(.*)(?:canum|cn)(.*)", catch.stem.lower())
    return (match[1], match[2]) if match else None


def _candidates(
    role: str, pool: list[Path], pattern: tuple[str, str] | None, *, alike_only: bool
) -> dict[Path, tuple[int, int]]:
    """With their ranks, the lowest being the likeliest."""
    names, ranks = (role, *ROLES[role].names), {}
    alike = {f"{pattern[0]}{name}{pattern[1]}" for name in names} if pattern else set()
    for path in pool:
        stem = path.stem.lower()
        words = re.split(r"[\W_]+", stem)
        # Two letters are found inside too many words, so they must stand apart, at either end.
        tests = [
            stem in alike,
            stem in names,
            words[-1] in names,
            words[0] in names or any(len(word) > 3 and word in names for word in words),
            stem.endswith(tuple(name for name in names if role == "cn" or len(name) > 4)),
        ][: 2 if alike_only and pattern else None]
        if any(tests):
            ranks[path] = tests.index(True), SUFFIXES.index(path.suffix.lower())
    return ranks


def _best(ranks: dict[Path, tuple[int, int]]) -> list[Path]:
    return [path for path, rank in ranks.items() if rank == min(ranks.values())]


def _has_a_role(path: Path) -> bool:
    bare = path.with_name(path.name.partition(".")[0])
    return any(_candidates(role, [bare], None, alike_only=False) for role in ROLES)


def _only(folder: Path, role: str, paths: list[Path]) -> Path:
    require(len(paths) == 1, _which(folder, role, paths))
    return paths[0]


def _which(folder: Path, role: str, paths: list[Path]) -> str:
    return (
        f"{folder}: the {ROLES[role].meaning} may be in {listed(paths, ' or ')}; "
        f"say which with --file {role}=NAME"
    )


def _require_found(folder: Path, role: str, files: Mapping[str, Path], spare: list[Path]) -> None:
    about, others = ROLES[role], f" Its other files are {listed(spare)}." if spare else ""
    require(
        role in files or about.without is not None,
        f"{folder} has no {role}.dat ({about.meaning}), nor a name such as STOCK_{role}.dat or "
        f"{''.join(about.names[:1])}.txt; name the file with --file {role}=NAME.{others}",
    )


def listed(paths: list[Path], between: str = ", ") -> str:
    more = [f"{len(paths) - MOST_TRIED} more"] * (len(paths) > MOST_TRIED)
    return between.join([*(path.name for path in paths[:MOST_TRIED]), *more])
