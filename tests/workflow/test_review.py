"""What a run leaves for a referee, beside the page itself."""

import re

import pytest

from fishkalman.audit.overview import FAILS, REPLICATES, overview
from fishkalman.audit.review import ranked, read_review
from fishkalman.io.documents import read_yaml
from project import ROOT

REVIEWS = {path.parent.name: read_review(path) for path in sorted(ROOT.glob("data/*/review.yaml"))}
EXHIBITS = [e for review in REVIEWS.values() for e in review.exhibits if e.in_paper]


def test_the_manifest_lists_the_ledger_and_each_exhibits_output():
    manifest = {e["file"]: e["comment"] for e in read_yaml(ROOT / "codecheck.yml")["manifest"]}
    assert manifest.pop("reports/claims.csv")
    assert manifest == {
        each.output: f"{each.paper}, {each.caption}" for each in EXHIBITS if each.output
    }


@pytest.mark.workflow
class TestFinishedRun:
    def test_it_ends_with_the_counts_and_the_page(self, finished):
        *_, total, _, _, path = finished.printed.splitlines()
        _, claims, agrees, strong, differs, unchecked = total.split()
        ledger = finished.ledger()
        assert ledger["verdict"].value_counts().to_dict() == {
            "agrees": int(agrees),
            "differs": int(differs),
            "not checkable": int(unchecked),
        }
        assert int(strong) == len(ledger.query("verdict == 'agrees' and strength == 'strong'"))
        assert (claims, path) == ("1501", f"Report: {finished.folder / 'reports/index.html'}")

    def test_the_readme_and_the_summary_open_with_a_line_for_each_paper(self, finished):
        for name in ("README.md", "reports/summary.md"):
            opening = (finished.folder / name).read_text("utf-8").partition("\n## ")[0]
            assert all(review.outcome.know in opening for review in REVIEWS.values())
            assert "have not been contacted" in " ".join(opening.split())

    def test_the_readme_has_this_runs_verdicts(self, finished):
        assert (finished.folder / "README.md").read_bytes() == (ROOT / "README.md").read_bytes()

    def test_every_exhibit_has_an_output_or_a_reason(self, finished):
        text = (finished.folder / "reports/exhibits.md").read_text("utf-8")
        assert [len(re.findall(rf"\| {kind} \d+:", text)) for kind in ("Table", "Figure")] == [
            19,
            20,
        ]
        assert all((finished.folder / each.output).is_file() or each.reason for each in EXHIBITS)
        claims = finished.ledger().query("exhibit != 'text'")
        named = set(zip(claims["paper"], claims["exhibit"], strict=True))
        assert named <= {(each.paper, each.name) for each in EXHIBITS}

    def test_the_overview_counts_each_claim_once_and_follows_the_ledger(self, finished):
        for paper, claims in finished.ledger().groupby("paper"):
            topics = REVIEWS[paper].topics
            lines = overview(claims, topics)
            assert sorted(i for line in lines for i in line.claims.index) == claims.index.tolist()
            assert all(any(line.title.startswith(t.title) for line in lines) for t in topics)
            spoilt = overview(claims.replace({"verdict": {"agrees": "differs"}}), topics)
            assert {line.heading for line in spoilt} & {REPLICATES, FAILS} == {FAILS}

    def test_errors_are_ranked_by_the_claims_they_touch(self, finished):
        errors = ranked("errors", REVIEWS, finished.ledger())
        assert [error.paper for error in errors] == ["kimura1996", "warren1993", "warren1993"]

    def test_snakemakes_own_report_has_captions(self, finished, tmp_path):
        finished.run("--report", tmp_path / "report.html")
        page = (tmp_path / "report.html").read_text("utf-8")
        assert "Figure 5: Weight by cohort in three divisions. Data: simulated." in page
        assert (
            page.count(". Data: ") == len(list(finished.folder.glob("figures/*/*.png"))) + 17
        )  # the tables
