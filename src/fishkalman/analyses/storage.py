"""A result's folder. `fit.json` holds all of it, and the other files are views of that."""

import json
import re
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fishkalman.analyses.result import Result
from fishkalman.errors import InputError, require
from fishkalman.io.assessment_record import assessment_of, assessment_record
from fishkalman.io.atomic import alone_in, replacing, writing_to
from fishkalman.io.inert import for_spreadsheet
from fishkalman.io.records import fit_fields, fit_record, table_of, table_record

FORMAT_VERSION = 1
RECORD, REPORT, FAILED = "fit.json", "report.html", "not-converged"
UNFINISHED = "saving was cut short, so this folder holds no whole fit; fit again"
UNFINISHED_RECORD = ".unfinished.json"
PLAIN = "seconds", "inputs", "options", "notes"


def save(result: Result, folder: str | Path) -> Path:
    """Write the tables, `fit.json` and `report.html`, and return the folder that has them.

    A fit that failed does not replace one that converged, but goes to its subfolder
    `not-converged`. Only the files of an earlier fit are ever replaced.
    """
    folder = Path(folder)
    tables = {
        "parameters": result.parameters.reset_index(),
        "states": result.states,
        "residuals": result.residuals,
        **result.tables,
    }
    texts = {f"{name}.csv": _csv(table) for name, table in tables.items()}
    texts[REPORT] = fit_page(result)
    texts[RECORD] = json.dumps(
        _record(result, list(texts)), allow_nan=False, default=np.generic.item
    )

    _require_folder(folder)
    with writing_to(folder), alone_in(folder):
        if not result.converged and _earlier(folder).get("converged"):
            return _replace(folder / FAILED, texts, result.inputs)
        _replace(folder, texts, result.inputs)
        with suppress(
            InputError, OSError
        ):  # the subfolder may be the user's, or hold more than ours
            if (
                result.converged
                and (failed := _earlier(folder / FAILED))
                and not failed["converged"]
            ):
                _remove(folder / FAILED, _files(failed), result.inputs)
                (folder / FAILED).rmdir()
    return folder


def fit_page(result: Result) -> str:
    from fishkalman.analyses import fit_page  # a slow import, which loading does without

    return fit_page.fit_page(result)


def _replace(folder: Path, texts: dict[str, str], inputs: list[str]) -> Path:
    """Wherever this is killed, the folder has one fit, or a record that says that it has none."""
    earlier = _own_files(folder, texts, inputs)
    unfinished = {
        "format_version": FORMAT_VERSION,
        "converged": False,
        "message": UNFINISHED,
        "files": sorted({*earlier, *texts}),
    }
    with ExitStack() as written:
        # They take their places in the opposite order, and so the record does so last.
        for name, text in reversed(texts.items()):
            scratch = written.enter_context(replacing(folder / name))
            scratch.write_text(text, "utf-8", errors="replace", newline="\n")
        with replacing(folder / UNFINISHED_RECORD) as scratch:
            scratch.write_text(json.dumps(unfinished), "utf-8")
        (folder / UNFINISHED_RECORD).replace(folder / RECORD)
        _remove(folder, earlier - {RECORD}, inputs)
    return folder


def load(folder: str | Path) -> Result:
    """The result that `save`, or the command, left in this folder."""
    path = Path(folder) if Path(folder).is_file() else Path(folder) / RECORD
    record = _read(path)
    require(record.get("message") != UNFINISHED, f"{path}: {UNFINISHED}")
    try:
        fit, more = fit_fields(record), record["assessment"]
        return Result(
            **fit,
            **{name: record[name] for name in PLAIN},
            **{name: table_of(record[name]) for name in ("data", "checks")},
            tables={name: table_of(table) for name, table in record["tables"].items()},
            assessment=more and assessment_of(more, fit),
        )
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        raise InputError(f"{path} is damaged ({error!r}); fit again") from None


def require_free(folder: Path, names: Iterable[str], inputs: Iterable[str]) -> None:
    """Refuse to replace an input, or what no fit wrote."""
    _require_folder(folder)
    if folder.exists():
        with writing_to(folder), alone_in(folder):
            _own_files(folder, names, inputs)


def _require_folder(folder: Path) -> None:
    for each in (folder, *folder.parents):
        require(each.is_dir() or not each.exists(), f"{each} is not a folder; choose another --out")


def _own_files(folder: Path, names: Iterable[str], inputs: Iterable[str]) -> set[str]:
    """Those of the earlier fit, if none of these `names` is taken by anything else."""
    _require_folder(folder)
    earlier = _files(_earlier(folder))
    for path in (folder / name for name in names):
        require(not _is_input(path, inputs), f"{path} is an input; choose another --out")
        require(
            not path.exists() or (path.name in earlier and path.is_file()),
            f"{path} is not from an earlier fit; move it away, or choose another --out",
        )
    return earlier


def _record(result: Result, files: list[str]) -> dict[str, Any]:
    fit = fit_record(result)
    return {
        "format_version": FORMAT_VERSION,
        **{name: fit.pop(name) for name in ("model", "converged", "message", "nll")},
        **{name: getattr(result, name) for name in PLAIN},
        "files": files,
        **fit,
        **{name: table_record(getattr(result, name)) for name in ("data", "checks")},
        "tables": {name: table_record(table) for name, table in result.tables.items()},
        "assessment": result.assessment and assessment_record(result.assessment),
    }


def _read(path: Path) -> dict[str, Any]:
    try:
        record = json.loads(path.read_bytes())
        version = record["format_version"]
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError(
            f"{path} is not a saved fit; move it away, or choose another folder"
        ) from None
    require(
        version == FORMAT_VERSION,
        f"{path} has format_version {version!r}, not {FORMAT_VERSION}; upgrade fishkalman",
    )
    return record


def _earlier(folder: Path) -> dict[str, Any]:
    return _read(folder / RECORD) if (folder / RECORD).exists() else {}


def _files(record: dict[str, Any]) -> set[str]:
    """Bare names only, so that an edited record cannot reach outside its folder."""
    listed = record.get("files", [])
    names = {name for name in listed if re.fullmatch(r"\w+\.(csv|html)", str(name))}
    return names | {RECORD} if record else set()


def _is_input(path: Path, inputs: Iterable[str]) -> bool:
    return path.exists() and any(Path(each).exists() and path.samefile(each) for each in inputs)


def _remove(folder: Path, names: Iterable[str], inputs: Iterable[str]) -> None:
    for path in (folder / name for name in names):
        if path.is_file() and not _is_input(path, inputs):
            path.unlink()


def _csv(table: pd.DataFrame) -> str:
    def inert(cell: Any) -> Any:
        return for_spreadsheet(cell) if isinstance(cell, str) else cell

    texts = {name: table[name].map(inert) for name in table.select_dtypes(exclude=["number", bool])}
    return table.assign(**texts).to_csv(index=False, lineterminator="\n")
