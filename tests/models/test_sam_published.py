"""SAM against the R package's fits of published assessments."""

import shlex

import pandas as pd
import pytest

from fishkalman.analyses.sam_inputs import read_inputs
from fishkalman.models import sam
from project import external

pytestmark = pytest.mark.external

N_CASES = 29
ESTIMATES = ["ssb", "fbar", "rec"]


def fitted(name, arguments, monkeypatch):
    monkeypatch.chdir(external("assessments") / "assessments" / name)
    source, *rest = shlex.split(arguments)
    options = dict(zip(rest[::2], rest[1::2], strict=True))
    files, fixed = (
        dict([options[flag].split("=")] if flag in options else []) for flag in ("--file", "--fix")
    )
    fixed = {name: float(value) for name, value in fixed.items()}
    given = read_inputs(source, options.get("--config"), files, options.get("--weights"), fixed)
    return sam.fit(given.stock, given.settings)


@pytest.mark.parametrize("row", range(N_CASES))
def test_each_case_is_matched_from_a_neutral_start(row, monkeypatch):
    cases = pd.read_csv(external("assessments") / "assessments/cases.csv")
    assert len(cases) == N_CASES
    name, arguments, nll = cases.iloc[row]
    fit = fitted(name, arguments, monkeypatch)
    assert (fit.converged, fit.nll) == (True, pytest.approx(nll, abs=1e-3))
    is_option = name == "nscod-options"
    reference = arguments.split()[-1].split("/")[0] if is_option else "reference/official"
    theirs = pd.read_csv(f"{reference}/summary.csv")[ESTIMATES].to_numpy()
    assert fit.yearly[ESTIMATES].to_numpy() == pytest.approx(theirs, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "arguments", "reference", "points"),
    [
        (
            "blue-whiting-2025",
            ". --config model.cfg",
            "reference/official",
            [0.205542, 1.865328, 0.347654],
        ),
        (
            "nscod-options",
            "../../stocks/nscod --config ../../stocks/nscod/reference/shipped/model.cfg",
            "shipped",
            [0.192579, 0.278096, 0.226901],
        ),
    ],
)
def test_catches_and_reference_points(name, arguments, reference, points, monkeypatch):
    fit = fitted(name, arguments, monkeypatch)
    ours, theirs = sam.catches(fit), pd.read_csv(f"{reference}/catch.csv")
    for column in ("catch", "catch_low", "catch_high", "observed_catch"):
        assert ours[column].tolist() == pytest.approx(theirs[column], rel=1e-3)
    assert sam.per_recruit(fit)[1]["fbar"].tolist() == pytest.approx(points, rel=1e-3)
