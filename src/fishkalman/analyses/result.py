"""A fit to a user's data, with all that is needed to judge it."""

import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
import pandas as pd

from fishkalman.analyses.answers import answer
from fishkalman.analyses.checklist import Check
from fishkalman.errors import InputError
from fishkalman.models.result import Fit

if TYPE_CHECKING:
    from fishkalman.models.sam import Assessment

Fitted = TypeVar("Fitted")


@dataclass(frozen=True)
class Result(Fit):
    """As any fit, it has `converged`, `message`, `nll`, `parameters`, `states` and `residuals`."""

    seconds: float  # for building, fitting and standard errors
    inputs: list[str]  # the files that were read
    options: dict[str, Any]  # with what was chosen for you
    data: pd.DataFrame  # as it was read
    notes: list[str]  # what was skipped, missing or zero
    checks: pd.DataFrame  # `check`, `passed` and `detail`
    tables: dict[str, pd.DataFrame]  # whatever else this model gives
    assessment: "Assessment | None" = None  # of SAM, for the functions of `fishkalman.models.sam`

    def summary(self) -> str:
        failed = self.checks[~self.checks["passed"]]
        warnings = (f"Check failed: {detail}" for detail in failed["detail"])
        return "\n".join([*self.notes, super().summary(), *answer(self), *warnings])


def timed(source: str, fit: Callable[[], Fitted]) -> tuple[Fitted, float]:
    """If the model refuses the data as a whole, say which data."""
    start = time.perf_counter()
    try:
        with np.errstate(all="ignore"):  # a fit that overflows says so in its message
            return fit(), time.perf_counter() - start
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


def result_of(
    fit: Fit,
    *,
    sources: Iterable[Any],
    options: Mapping[str, Any],
    checks: Iterable[Check],
    tables: Mapping[str, pd.DataFrame] | None = None,
    **others: Any,
) -> Result:
    return Result(
        **{field.name: getattr(fit, field.name) for field in fields(Fit)},
        inputs=[
            str(Path(source).absolute()) for source in sources if isinstance(source, str | Path)
        ],
        options={name: _plain(value) for name, value in options.items() if value is not None},
        checks=pd.DataFrame(
            [(c.check, c.passed, c.detail) for c in checks], columns=["check", "passed", "detail"]
        ).astype({"passed": bool}),
        tables=dict(tables or {}),
        **others,
    )


def counted(name: str, values: pd.Series, zeros: str) -> str:
    """`zeros` says what became of them."""
    n_zeros = int((values == 0).sum())
    fate = f" ({zeros})" if n_zeros else ""
    missing = values.isna().sum()
    return f"{name}: {values.count():,} values, {n_zeros:,} zero{fate}, {missing:,} missing."


def absent(labels: Iterable[int], name: str) -> str:
    present = set(labels)
    gaps = [str(label) for label in range(min(present), max(present)) if label not in present]
    listed = f" ({', '.join(gaps[:20])})" if gaps else ""
    return f"{name} without data: {len(gaps)}{listed}."


def _plain(value: Any) -> Any:
    """As JSON will give it back."""
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items()}
    if isinstance(value, Path):
        return str(value)
    if isinstance(value, list | tuple | set | range):
        return [_plain(each) for each in value]
    return value.item() if isinstance(value, np.generic) else value
