"""The manual's pages, and the commands on them."""

import re
import shlex

import reproduce
from project import ROOT

PAGES = [ROOT / "README.md", ROOT / "config/README.md", *sorted(ROOT.glob("docs/**/*.md"))]
PAGES += ROOT.glob("data/*/README.md")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def links(page):
    """The file and the anchor of each."""
    return re.findall(r'(?:\]\(|src=")([^#)"]*)#?([^)"]*)', page.read_text("utf-8"))


def is_output(path):
    """These may have been deleted, so test_results.py looks for them in a fresh run."""
    return any(path.resolve().is_relative_to(ROOT / name) for name in ("reports", "figures"))


def commands(pages=PAGES):
    found = []
    for page in pages:
        found += "".join(blocks(page, "sh")).replace("\\\n", "").splitlines()
        found += re.findall(r"`((?:python3|bash) [^`]+)`", page.read_text("utf-8"))
    return list(dict.fromkeys(shlex.join(shlex.split(line, comments=True)) for line in found))


def as_run(command):
    """The module and its arguments, without the install that comes first."""
    words = shlex.split(command)
    return reproduce.tool(words[2:]) if words[:2] == ["python3", "reproduce.py"] else words
