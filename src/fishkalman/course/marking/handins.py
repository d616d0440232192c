"""Find and read the notebooks that a student handed in."""

import json
from pathlib import Path
from typing import NamedTuple

from fishkalman.course.notebooks import QUESTION, SEED, TO_WRITE, Master, read_master
from fishkalman.errors import InputError
from fishkalman.io.text import read_text

MISSING = "No notebook was handed in."


class Notebook(NamedTuple):
    cells: list[tuple[str, str]]  # the kind and the source of each
    remarks: list[str]

    @property
    def seed(self) -> int | None:
        found = (SEED.search(source) for kind, source in self.cells if kind == "code")
        return next((int(match[1][:20]) for match in found if match), None)

    def written_answers(self, master: Master) -> dict[int, str]:
        """All the student's own text between a question and the next cell of ours."""
        ours, answers, number = {source for _, source in master.cells}, {}, None
        for source in (text.strip() for kind, text in self.cells if kind != "code"):
            if asked := QUESTION.match(source):
                number = int(asked[1][:9])
                answers[number] = ""
            elif source in ours and "SOLUTION" not in source:
                number = None
            elif number is not None:
                answers[number] = f"{answers[number]}\n\n{source.replace(TO_WRITE, '')}".strip()
        return answers


def find_notebook(folder: Path, master: Path) -> Notebook:
    """By its name, or else by the lesson that it imports."""
    paths = [
        path
        for path in sorted(folder.rglob("*.ipynb"))
        if not any(part.startswith((".", "__")) for part in path.relative_to(folder).parts)
    ]
    named, module = [path for path in paths if path.stem == master.stem], read_master(master).module
    found = named or [
        path for path in paths if any(f"{module} " in source for _, source in _read(path).cells)
    ]
    if not found:
        return Notebook([], [MISSING])
    chosen = max(found, key=lambda path: path.lstat().st_mtime)
    cells, remarks = _read(chosen)
    if len(found) > 1:
        remarks.append(
            f"Of {len(found)} notebooks the newest was marked, {chosen.relative_to(folder)}."
        )
    return Notebook(cells, remarks)


def _read(path: Path) -> Notebook:
    try:
        cells = json.loads(read_text(path))["cells"]
        return Notebook([(str(cell["cell_type"]), "".join(cell["source"])) for cell in cells], [])
    except (InputError, ValueError, KeyError, TypeError, RecursionError):
        return Notebook(
            [], [f"{path.name} is damaged or too large, and cannot be read as a notebook."]
        )
