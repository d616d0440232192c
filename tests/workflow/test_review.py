"""What a run leaves for a referee, beside the page itself."""

import re

import pytest

from fishkalman.audit.exhibits import exhibits_of, read_review
from fishkalman.audit.overview import FAILS, REPLICATES, overview, ranked_errors
from fishkalman.io.documents import read_yaml
from project import ROOT

REVIEWS = {path.parent.name: read_review(path) for path in sorted(ROOT.glob("data/*/review.yaml"))}
EXHIBITS = [e for p, review in REVIEWS.items() for e in exhibits_of(p, review) if e.in_paper]


def test_the_manifest_lists_the_ledger_and_each_exhibits_output():
    manifest = {e["file"]: e["comment"] for e in read_yaml(ROOT / "codecheck.yml")["manifest"]}
    assert manifest.pop("reports/claims.csv")
    assert manifest == {
        each.output: f"{each.paper}, {each.caption}" for each in EXHIBITS if each.output
    }


@pytest.mark.workflow
class TestFinishedRun:
    def test_it_ends_with_the_counts_and_the_page(self, finished):
        *_, total, _, path = finished.printed.splitlines()
        _, claims, agrees, differs, agrees_too, differs_too, unchecked = total.split()
        assert finished.ledger()["verdict"].value_counts().to_dict() == {
            "agrees": int(agrees) + int(agrees_too),
            "differs": int(differs) + int(differs_too),
            "not checkable": int(unchecked),
        }
        assert (claims, path) == ("1463", f"Report: {finished.folder / 'reports/index.html'}")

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
            topics = REVIEWS[paper]["topics"]
            lines = overview(claims, topics)
            assert sorted(i for line in lines for i in line.claims.index) == claims.index.tolist()
            assert all(any(line.title.startswith(t["title"]) for line in lines) for t in topics)
            spoilt = overview(claims.replace({"verdict": {"agrees": "differs"}}), topics)
            assert {line.heading for line in spoilt} & {REPLICATES, FAILS} == {FAILS}

    def test_each_error_has_its_evidence(self, finished):
        errors = ranked_errors(finished.ledger(), REVIEWS)
        assert [e.title for e in errors if e.claims is not None and e.claims.empty] == []
        assert (errors[0].paper, len(errors[0].claims)) == ("kimura1996", 28)

    def test_snakemakes_own_report_has_captions(self, finished, tmp_path):
        finished.run("--report", tmp_path / "report.html")
        page = (tmp_path / "report.html").read_text("utf-8")
        assert "Figure 5: Weight by cohort in three divisions. Data: simulated." in page
        assert page.count(". Data: ") == len(list(ROOT.glob("figures/*/*.png"))) + 17  # the tables
