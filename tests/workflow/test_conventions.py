"""The ways in which Snakemake's users expect to be able to run a workflow."""

import shutil

import pytest

from project import ROOT

pytestmark = pytest.mark.workflow

IMPORTER = """
module papers:
    snakefile: "../workflow/Snakefile"
    config: {"kimura1996": {"tuna": {"index_divisor": 20}}}

use rule * from papers as papers_*
"""


def test_the_inner_snakefile_plans_the_same_work(fresh):
    assert fresh.due("--snakefile", "workflow/Snakefile") == fresh.due() >= {"index"}


def test_the_catalogs_small_case_runs_every_paper(fresh):
    shutil.copytree(ROOT / ".test/config", fresh.folder / ".test/config")
    fresh.run("--directory", ".test", "--snakefile", "workflow/Snakefile")
    assert fresh.table(".test/results/sullivan1992/replications.csv")["replication"].max() == 4
    assert fresh.table(".test/reports/claims.csv")["paper"].nunique() == 5


def test_it_runs_as_a_module_with_a_part_of_the_config(fresh, finished):
    (fresh.folder / "mine").mkdir()
    (fresh.folder / "mine/Snakefile").write_text(IMPORTER)
    where = "--snakefile", "mine/Snakefile", "--directory", "mine", "--cores", "2"
    assert fresh.due(*where) - {"papers_all"} == {f"papers_{name}" for name in fresh.due()}
    fresh.run("papers_kimura1996_fit", *where)
    ours = (fresh.folder / "mine/results/kimura1996/fits.json").read_text()
    assert '"D1"' in ours
    assert ours != (finished.folder / "results/kimura1996/fits.json").read_text()


def test_a_job_finds_its_papers_modules_without_pythonpath_as_under_conda(fresh):
    included = 'include: "workflow/Snakefile"\n'
    with fresh.editing("Snakefile", included, included + 'del os.environ["PYTHONPATH"]\n'):
        fresh.run("warren1993_recover")
    assert "from warren1993." in (ROOT / "workflow/scripts/warren1993/recover.py").read_text()
    assert "CPU seconds" in (fresh.folder / "logs/warren1993/recover.log").read_text()
