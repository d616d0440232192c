"""A second fresh run, divided differently and killed part-way, ends just as the first did."""

import os
import signal
import time

import pandas as pd
import pytest

pytestmark = [pytest.mark.workflow, pytest.mark.skipif(os.name == "nt", reason="uses signals")]

TUNA = [f"results/kimura1996/batches/S2_{first}-{first + 99}.csv" for first in (851, 951, 1051)]


@pytest.mark.parametrize("paper", ["nielsen2011", "sullivan1992"])
def test_a_replication_is_the_same_in_any_batch(fresh, finished, paper):
    batch = f"results/{paper}/batches/12-13.csv"
    fresh.run(batch)
    (whole,) = finished.folder.glob(f"results/{paper}/batches/*.csv")
    theirs = finished.table(whole).query("replication in [12, 13]")
    assert fresh.table(batch).equals(theirs.reset_index(drop=True))


def test_a_killed_run_resumes_and_gives_the_same_bytes(fresh, finished):
    targets, batches = [*TUNA, "warren1993_plot"], fresh.folder / "results/kimura1996/batches"
    process = fresh.start(*targets, "--cores", "1")
    try:
        while len(list(batches.glob("*.csv"))) < 2:
            assert process.poll() is None, process.stdout.read()
            time.sleep(0.05)
        rival = fresh.run(*targets, succeeds=False)
    finally:
        os.killpg(process.pid, signal.SIGKILL)
        process.communicate()
    assert "another run is at work" in rival

    done = {path: path.stat().st_mtime_ns for path in batches.glob("*.csv")}
    assert {fresh.table(path)["replication"].nunique() for path in done} == {100}
    fresh.run(*targets)
    oldest = min(done, key=done.get)
    assert oldest.stat().st_mtime_ns == done[oldest]

    theirs = pd.concat(map(finished.table, sorted(finished.folder.glob("results/*/*/S2_*.csv"))))
    pd.testing.assert_frame_equal(
        pd.concat(map(fresh.table, TUNA), ignore_index=True),
        theirs.query("851 <= replication <= 1150").reset_index(drop=True),
        check_exact=True,
    )
    ours, first = fresh.outputs(), finished.outputs()
    assert len([name for name in ours if ours[name] == first[name]]) == 12  # six figures, twice
    assert list(fresh.folder.rglob("*.partial")) == []
