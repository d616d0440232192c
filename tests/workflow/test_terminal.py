"""What the main command prints, and how its jobs start."""

import sys

import pytest

from fishkalman.workflow.progress_line import QUIET

pytestmark = pytest.mark.workflow

FIT = "results/kimura1996/fits.json"
SCRIPT = "workflow/scripts/kimura1996/fit.py"
MAIN = "def main(job: Job) -> None:\n"


@pytest.fixture
def quiet(fresh, monkeypatch):
    monkeypatch.setenv(QUIET, "1")
    return fresh


def test_a_run_shows_one_line_of_progress(quiet):
    printed = quiet.run(FIT, "results/sullivan1992/simulated_fits.json")
    assert printed.splitlines()[-1] == "Running 2 jobs .."
    assert len(printed) < 300


def test_a_flag_gives_everything(quiet):
    assert "rule kimura1996_fit:" in quiet.run(FIT, "--verbose")


def test_a_dry_run_still_lists_its_jobs(quiet):
    assert quiet.due(FIT) == {"kimura1996_fit"}


@pytest.mark.parametrize(
    ("fault", "shown"),
    [("1 / 0", "ZeroDivisionError"), ("__import__('os').abort()", "kimura1996_fit")],
)
def test_a_failed_job_fails_the_run_and_shows_its_log(quiet, fault, shown):
    with quiet.editing(SCRIPT, MAIN, f"{MAIN}    {fault}\n"):
        assert shown in quiet.run(FIT, succeeds=False)


@pytest.mark.skipif(sys.platform != "linux", reason="jobs start warm only on Linux")
@pytest.mark.parametrize("is_cold", [False, True])
def test_a_job_gives_the_same_bytes_warm_or_cold(fresh, finished, monkeypatch, is_cold):
    monkeypatch.setenv("FISHKALMAN_COLD_JOBS", "1" * is_cold)
    tell = "    print('cold:', 'fontTools.subset' not in __import__('sys').modules)\n"
    with fresh.editing(SCRIPT, MAIN, MAIN + tell):
        fresh.run(FIT)
    assert f"cold: {is_cold}" in (fresh.folder / "logs/kimura1996/fit.log").read_text()
    assert (fresh.folder / FIT).read_bytes() == (finished.folder / FIT).read_bytes()
