"""Real data extend the workflow, and leave what is committed alone."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest

from fishkalman.io.fits import read_fits
from project import external
from sandbox import STALE

pytestmark = pytest.mark.workflow

DATA_SETS = [
    "fish-contaminants",
    "northern-cod",
    "iceland-cod-length",
    "iceland-cod",
    "goa-pollock",
]


def simulated_contaminants(folder):
    random = np.random.default_rng(0)
    fish = pd.DataFrame({"year": np.repeat(range(2000, 2008), 10), "species": "made-up fish"})
    fish = fish.assign(contaminant="Hg", length_cm=random.uniform(20, 60, 80))
    fish["value"] = fish["length_cm"] + 5 * (fish["year"] % 3) + random.normal(0, 3, 80)
    path = folder / "third party" / "fish-contaminants" / "contaminants.csv"
    path.parent.mkdir(parents=True)
    fish.to_csv(path, index=False)
    return path


def test_what_is_there_is_fitted_and_the_rest_is_listed_as_skipped(fresh):
    path = simulated_contaminants(fresh.folder)
    arguments = ["external", "--config", "external_data=third party"]
    fresh.run(*arguments)
    contents = (fresh.folder / "results/external/README.md").read_text("utf-8")
    assert re.findall(r"- (\S+): skipped", contents) == [*DATA_SETS[1:], "stocks", "assessments"]
    (fit,) = read_fits(fresh.folder / "results/external/fish-contaminants/fits.json").values()
    assert fit.parameters.loc["error_sd", "estimate"] == pytest.approx(3, rel=0.25)

    path.write_text(path.read_text().replace("2003,", "2003?,", 1))
    assert "line 32, column 1 ('year'): '2003?' is not" in fresh.run(*arguments, succeeds=False)


def test_no_committed_output_depends_on_the_folder(finished, tmp_path):
    folder = simulated_contaminants(tmp_path).parents[1]
    due = finished.due("--config", f"external_data={folder}")
    assert due == {"external", "external_fish_contaminants"}


@pytest.mark.external
def test_the_real_data_sets_converge_and_are_reported(fresh):
    folder = fresh.folder / "real"
    for name in DATA_SETS:
        shutil.copytree(external(name) / name, folder / name)
    # One stock and one reference fit will do here; test_sam_parity.py has them all.
    others = shutil.ignore_patterns("note*", "shipped", "osa_*", "retro*")
    shutil.copytree(external("stocks") / "stocks/nscod", folder / "stocks/nscod", ignore=others)
    fresh.run("external", "--config", "external_data=real")
    results = fresh.folder / "results" / "external"
    fits = [fit for path in sorted(results.glob("*/fits.json")) for fit in read_fits(path).values()]
    models = [*["regression"] * 4, "catch-at-length", "growth", "sam", "sam"]
    assert [fit.model for fit in fits] == models
    assert [fit.message for fit in fits if not fit.converged] == []
    assert [fit.residuals["residual"].std() for fit in fits[:6]] == pytest.approx([1] * 6, abs=0.15)
    assert fits[4].states["time"].nunique() >= 12

    reports = {path.parent.name: path.read_text("utf-8") for path in results.glob("*/report.md")}
    assert "| nscod | default | 279.7653 |" in reports["stocks"]
    for name, text in reports.items():
        assert set(re.findall(r"\]\((.+?)\)", text)) == {
            p.name for p in (results / name).glob("*.png")
        }
        assert not re.search(r"\b(nan|inf|None)\b", text)
    assert "| catch | 1983 | 378 | 362 |" in reports["goa-pollock"]
    assert re.search(r"\| 1990 \| 305 \| \d+ \| 298 \|", reports["iceland-cod"])
    assert set(fresh.outputs().values()) == {STALE}


@pytest.mark.external
def test_published_assessments_are_judged_and_a_changed_number_differs(fresh):
    folder = fresh.folder / "real" / "assessments"
    for name in ("gom-cod", "nea-saithe-2020", "coastal-cod-2021"):
        shutil.copytree(external("assessments") / "assessments" / name, folder / name)
    table = folder / "gom-cod/reference/official/published_tab1.csv"
    table.write_text(table.read_text().replace("23696", "23966"))
    fresh.run("external", "--config", "external_data=real")
    summary = pd.read_csv(fresh.folder / "results/external/assessments/summary.csv")
    assert summary[["case", "agrees", "differs"]].to_numpy().tolist() == [
        ["coastal-cod-2021", 0, 0],
        ["gom-cod", 314, 1],
        ["nea-saithe-2020", 550, 0],
    ]
