"""From one text master to the worked notebook and the student's."""

import ast
import re
from functools import cache
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import jupytext
import nbformat
from nbformat import NotebookNode

from fishkalman.course.assignment import Assignment
from fishkalman.errors import require
from fishkalman.io.text import read_text

SOLUTION = re.compile(
    r"^( *)(?:#+|<!--) *BEGIN SOLUTION.*?\n(.*?)^ *(?:#+|<!--) *END SOLUTION[^\n]*", re.M | re.S
)
# A question and its answer each get a cell of their own, and so does each section.
BOUNDARY = re.compile(r"^(?=## |\*\*Question |<!-- BEGIN SOLUTION)|(?<=END SOLUTION -->)", re.M)
QUESTION = re.compile(r"\*\*Question (\d+)\.\*\* (.*)", re.S)
CHECK = re.compile(r'^lesson\.check\("(\w+)", (.+)\)$', re.M)
LESSON = re.compile(r"from (fishkalman\.course\.\w+) import (\w+)")
SEED = re.compile(r"^SEED = (\d+)", re.M)
RUBRIC, WRITTEN_POINTS, TO_WRITE = "*Rubric.*", 2, "*Your answer here.*"
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
TO_FILL = "...  # your code here"


class Question(NamedTuple):
    number: int
    text: str
    model_answer: str
    rubric: str


class Master(NamedTuple):
    cells: list[tuple[str, str]]  # the kind and the source of each
    module: str
    lesson: str  # its class in that module
    checks: dict[str, str]  # by name, the variable or function that each one judges
    questions: list[Question]

    def assignment(self, seed: int) -> Assignment:
        return getattr(import_module(self.module), self.lesson)(seed)


@cache
def read_master(path: Path) -> Master:
    cells = []
    for number, cell in enumerate(jupytext.reads(read_text(path), "md").cells, 1):
        solutions = SOLUTION.findall(cell.source)
        require(
            len(re.findall("(BEGIN|END) SOLUTION", cell.source)) == 2 * len(solutions),
            f"{path}, cell {number}: BEGIN SOLUTION and END SOLUTION must come in pairs",
        )
        parts = BOUNDARY.split(cell.source) if cell.cell_type == "markdown" else [cell.source]
        cells += [(cell.cell_type, part.strip("\n")) for part in parts if part.strip()]
    questions = [
        Question(int(asked[1]), asked[2], *map(str.strip, answer[2].partition(RUBRIC)[::2]))
        for (_, before), (_, source) in pairwise(cells)
        if (asked := QUESTION.match(before)) and (answer := SOLUTION.search(source))
    ]
    code = "\n".join(source for kind, source in cells if kind == "code")
    module, lesson = next(iter(LESSON.findall(code)), ("", ""))
    return Master(cells, module, lesson, dict(CHECK.findall(code)), questions)


def worked_notebook(master: Path, seed: int) -> NotebookNode:
    cells = []
    for number, (kind, source) in enumerate(read_master(master).cells, 1):
        cell = {"id": f"cell-{number}", "cell_type": kind}
        cell |= {"source": SEED.sub(f"SEED = {seed}", source)}
        unrun: dict = {"outputs": [], "execution_count": None} if kind == "code" else {}
        cells.append(cell | unrun | {"metadata": _for_nbgrader(cell["id"], kind, source)})
    version = {"nbformat": 4, "nbformat_minor": 5}
    return nbformat.from_dict({"cells": cells, "metadata": {"kernelspec": KERNEL}, **version})


def student_notebook(worked: NotebookNode) -> NotebookNode:
    notebook = nbformat.from_dict(worked)
    for cell in notebook.cells:
        gap = _blank_code if cell.cell_type == "code" else lambda _: TO_WRITE
        cell.source = SOLUTION.sub(gap, cell.source)
    return notebook


def _blank_code(match: re.Match) -> str:
    """A solution that ends by naming its result leaves that name, for the check to find."""
    indent, code = match.groups()
    last = None if indent else ast.parse(code).body[-1]
    named = f"{ast.unparse(last.targets[0])} = " if isinstance(last, ast.Assign) else ""
    return f"{indent}{named}{TO_FILL}"


def _for_nbgrader(name: str, kind: str, source: str) -> dict:
    """Every cell is locked, but for the student's own."""
    is_own, is_check = bool(SOLUTION.search(source)), bool(CHECK.search(source))
    points = WRITTEN_POINTS if is_own and kind == "markdown" else int(is_check and kind == "code")
    marks = {"grade_id": name, "solution": is_own, "grade": bool(points), "locked": not is_own}
    marks |= {"schema_version": 3, "task": False} | ({"points": points} if points else {})
    return {"nbgrader": marks}
