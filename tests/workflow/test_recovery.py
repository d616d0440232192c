"""A second fresh run, divided differently and killed part-way, ends just as the first did."""

import os
import signal
import time

import pytest

pytestmark = [pytest.mark.workflow, pytest.mark.skipif(os.name == "nt", reason="uses signals")]


PAPERS = ["gudmundsson1994", "kimura1996", "warren1993"]  # the pollock are too slow to do twice


def test_a_pollock_replication_is_the_same_in_any_batch(fresh, finished):
    batch = "results/sullivan1992/batches/12-13.csv"
    fresh.run(batch)
    theirs = finished.table("results/sullivan1992/batches/1-40.csv")
    assert fresh.table(batch).equals(theirs.query("replication in [12, 13]").reset_index(drop=True))


def test_a_killed_run_resumes_and_gives_the_same_bytes(fresh, finished):
    other_batches = fresh.override({"kimura1996": {"simulation": {"replications_per_job": 700}}})
    batches = fresh.folder / "results/kimura1996/batches"

    process = fresh.start(*PAPERS, "--cores", "1", *other_batches)
    try:
        while len(list(batches.glob("*.csv"))) < 2:
            assert process.poll() is None, process.stdout.read()
            time.sleep(0.05)
        rival = fresh.run(*PAPERS, *other_batches, succeeds=False)
    finally:
        os.killpg(process.pid, signal.SIGKILL)
        process.communicate()
    assert "another run is at work" in rival

    done = {path: path.stat().st_mtime_ns for path in batches.glob("*.csv")}
    for path in done:
        first, last = map(int, path.stem.partition("_")[2].split("-"))
        assert fresh.table(path)["replication"].nunique() == last - first + 1

    fresh.run(*PAPERS, *other_batches)
    oldest = min(done, key=done.get)
    assert oldest.stat().st_mtime_ns == done[oldest]
    ours, theirs = fresh.outputs(), finished.outputs()
    made = [name for name in ours | theirs if any(paper in name for paper in PAPERS)]
    assert [name for name in made if ours.get(name) != theirs.get(name)] == []
    assert list(fresh.folder.rglob("*.partial")) == []
