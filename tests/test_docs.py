import re

import pytest

from manual import PAGES, blocks, is_output, links
from project import ROOT

FITS = ["known", "ratio_only", "squares", "cod", "mercury", "weights", "lengths", "assessment"]


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for name, anchor in links(page):
        target = page.parent / name if name else page
        if name.startswith("https://") or is_output(target):
            continue
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []


def test_the_examples_run_and_their_fits_converge(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    for page in ROOT.glob("docs/models/*.md"):
        for example in blocks(page, "python"):
            exec(example, names)
    assert all(names[fit].converged for fit in FITS)
