"""A paper that is added as docs/adding-a-paper.md says, in the plainest way, with ours left out."""

import re
import sys

import pytest

pytestmark = pytest.mark.workflow

HEADER = "paper,exhibit,item,printed,regenerated,tolerance,evidence,calibrated,verdict,note"
FILES = {
    "data/doe2020/table1.csv": "name,value\nslope,1.5\n",
    "data/doe2020/claims.yaml": """
        {title: "Doe (2020): a line", citation: Made up., rules: {}, cells: {}, claims: {}}""",
    "data/doe2020/review.yaml": "exhibits: {table1: {title: The slope, data: printed}}",
    "workflow/schemas/doe2020.schema.yaml": "type: object",
    "workflow/scripts/doe2020/all.py": f"""
from pathlib import Path
Path("results/doe2020/table1.csv").write_text("name,value\\nslope,1.52\\n")
Path("results/doe2020/claims_tables.csv").write_text(
    "{HEADER}\\ndoe2020,table1,slope,1.5,1.520,0.050,refit,false,agrees,\\n"
)
Path("results/doe2020/claims_text.csv").write_text("{HEADER}\\n")
Path("reports/doe2020.md").write_text("# Doe's line\\n\\nIt holds.\\n")
""",
    "workflow/rules/doe2020.smk": f"""
rule doe2020_all:
    input:
        ROOT / "data/doe2020/table1.csv",
    output:
        "reports/doe2020.md",
        ledgers("doe2020"),
        **tables("doe2020", "table1"),
    shell:
        "'{sys.executable}' workflow/scripts/doe2020/all.py"

rule doe2020:
    input:
        rules.doe2020_all.output,
""",
}


def with_papers(sandbox, papers):
    for name, text in FILES.items():
        (sandbox.folder / name).parent.mkdir(exist_ok=True)
        (sandbox.folder / name).write_text(text)
    snakefile = sandbox.folder / "workflow/Snakefile"
    snakefile.write_text(re.sub(r"PAPERS = .*", f"PAPERS = {papers}", snakefile.read_text()))
    with (sandbox.folder / "config/config.yaml").open("a") as config:
        config.write("doe2020: {}\n")


def test_it_gets_its_own_page_and_the_whole_one(fresh):
    with_papers(fresh, ["doe2020"])
    assert fresh.run("doe2020").endswith(f"Report: {fresh.folder / 'reports/doe2020.html'}\n")
    fresh.run()
    for name in ("doe2020", "index"):
        page = (fresh.folder / f"reports/{name}.html").read_text("utf-8")
        assert all(part in page for part in ("It holds.", ">1.520</a>", "doe2020_all"))
        assert not re.search("fisheries|Gudmundsson", page)


@pytest.mark.parametrize("paper", ["nielsen2011", "warren1993"])
def test_any_of_our_papers_can_stay_without_the_others(fresh, paper):
    with_papers(fresh, [paper, "doe2020"])
    assert {rule.partition("_")[0] for rule in fresh.due()} == {
        paper,
        "doe2020",
        "summary",
        "index",
    }
