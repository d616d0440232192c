"""What a fresh run finds."""

import re

import pytest

from manual import PAGES, is_output, links
from project import ROOT
from sandbox import STALE

pytestmark = pytest.mark.workflow


def test_every_committed_output_is_made_again(finished):
    outputs = finished.outputs()
    assert [name for name, content in outputs.items() if content == STALE] == []
    assert sum(map(len, outputs.values())) < 5e6


def test_the_manuals_links_to_outputs_lead_somewhere(finished):
    targets = [(page.parent / name).resolve() for page in PAGES for name, _ in links(page)]
    outputs = [path.relative_to(ROOT) for path in targets if is_output(path)]
    assert outputs
    assert [path for path in outputs if not (finished.folder / path).exists()] == []


def test_reports_show_every_figure_and_their_links_lead_somewhere(finished):
    linked = set()
    for report in finished.folder.glob("reports/*.md"):
        text = report.read_text("utf-8")
        headings = re.findall(r"^#+ (.+)", text, re.MULTILINE)
        anchors = {"#" + heading.lower().replace(" ", "-") for heading in headings}
        linked |= set(re.findall(r"\]\((.+?)\)", text)) - anchors
        assert not re.search(r"\b(nan|inf|None)\b", text)
    assert {f"../{name}" for name in finished.outputs() if name.startswith("figures")} <= linked
    for link in (link for link in linked if not link.startswith("https://")):
        project = ROOT if link.startswith("../docs") else finished.folder
        assert (project / "reports" / link.partition("#")[0]).exists(), link


def test_no_job_logs_a_python_warning(finished):
    logs = {path: path.read_text("utf-8") for path in finished.folder.glob("logs/**/*.log")}
    assert len(logs) > 40
    texts = [finished.printed, *logs.values()]
    assert [line for text in texts for line in re.findall(r".*\wWarning: .*", text)] == []


def test_the_pdfs_embed_truetype_fonts_and_none_of_type_3(finished):
    pdfs = [content for name, content in finished.outputs().items() if name.endswith(".pdf")]
    assert pdfs
    assert all(b"/FontFile2" in pdf and b"/Type3" not in pdf for pdf in pdfs)
