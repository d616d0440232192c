import re

import pytest

from project import ROOT

PAGES = [ROOT / "README.md", *ROOT.glob("docs/**/*.md"), *ROOT.glob("data/*/README.md")]
FITS = ["known", "ratio_only", "squares", "cod", "mercury", "weights", "lengths", "assessment"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^#)]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_examples_run_and_their_fits_converge(monkeypatch):
    monkeypatch.chdir(ROOT)
    page, names = "".join(path.read_text("utf-8") for path in ROOT.glob("docs/models/*.md")), {}
    for example in re.findall(r"```python\n(.*?)```", page, re.DOTALL):
        exec(example, names)
    assert all(names[fit].converged for fit in FITS)
