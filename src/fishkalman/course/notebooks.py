"""From one text master to the worked notebook and the student's."""

import ast
import re
from pathlib import Path

import jupytext
import nbformat
from nbformat import NotebookNode

from fishkalman.errors import require
from fishkalman.io.text import read_text

SOLUTION = re.compile(
    r"^( *)(?:#+|<!--) *BEGIN SOLUTION.*?\n(.*?)^ *(?:#+|<!--) *END SOLUTION[^\n]*", re.M | re.S
)
SEED = re.compile(r"^SEED = \d+", re.MULTILINE)
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}
TO_FILL = "...  # your code here"


def worked_notebook(master: Path, seed: int) -> NotebookNode:
    notebook = jupytext.reads(read_text(master), "md")
    notebook.metadata = {"kernelspec": KERNEL}
    for number, cell in enumerate(notebook.cells, 1):
        solutions = SOLUTION.findall(cell.source)
        require(
            len(re.findall("(BEGIN|END) SOLUTION", cell.source)) == 2 * len(solutions),
            f"{master}, cell {number}: BEGIN SOLUTION and END SOLUTION must come in pairs",
        )
        cell.id, cell.source = f"cell-{number}", SEED.sub(f"SEED = {seed}", cell.source)
        cell.metadata = _for_nbgrader(cell, bool(solutions))
    return notebook


def student_notebook(worked: NotebookNode) -> NotebookNode:
    notebook = nbformat.from_dict(worked)
    for cell in notebook.cells:
        gap = _blank_code if cell.cell_type == "code" else lambda _: "*Your answer here.*"
        cell.source = SOLUTION.sub(gap, cell.source)
    return notebook


def _blank_code(match: re.Match) -> str:
    """A solution that ends by naming its result leaves that name, for the check to find."""
    indent, code = match.groups()
    last = None if indent else ast.parse(code).body[-1]
    named = f"{ast.unparse(last.targets[0])} = " if isinstance(last, ast.Assign) else ""
    return f"{indent}{named}{TO_FILL}"


def _for_nbgrader(cell: NotebookNode, solution: bool) -> dict:
    check = "lesson.check(" in cell.source
    graded = check or (solution and cell.cell_type == "markdown")
    marks = {"grade_id": cell.id, "solution": solution, "grade": graded, "locked": not solution}
    marks |= {"schema_version": 3, "task": False} | ({"points": 1} if graded else {})
    return {"nbgrader": marks} if check or solution else {}
