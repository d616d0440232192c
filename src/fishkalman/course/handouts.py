"""The course's folders: what the students get, and what the teacher keeps."""

import json
from collections.abc import Iterator, Sequence
from functools import partial
from hashlib import sha256
from pathlib import Path

import numpy as np

from fishkalman.course.assignment import ANSWER
from fishkalman.course.notebooks import read_master, student_notebook, worked_notebook
from fishkalman.course.roster import checked_names, student_seed
from fishkalman.installation import PROJECT
from fishkalman.io.atomic import write_text, writing_to
from fishkalman.io.text import read_text
from fishkalman.parallel import on_all_cores
from fishkalman.progress import track

SOURCES = PROJECT / "workflow" / "notebooks"
MASTERS = sorted(SOURCES.glob("*.md"))
MADE_HERE = ".fishkalman-course"  # checksums, which tell what we wrote from what was edited


def write_course(folder: Path, seed: int, students: Sequence[str]) -> str:
    """Gives what to tell the user."""
    students = checked_names(students)
    texts = dict(_copies(Path("student"), Path("worked"), seed))
    texts |= {page.relative_to(SOURCES): read_text(page) for page in sorted(SOURCES.glob("*/*.md"))}
    for own in track(on_all_cores(partial(_own_files, seed), students), "Students", len(students)):
        texts |= own
    with writing_to(folder):
        kept = write_unless_edited(folder, texts)
    made = dict.fromkeys(str(folder.absolute() / name.parts[0]) for name in texts)
    return "\n".join(
        [*(f"Left as it was edited: {path}" for path in kept), f"Notebooks: {', '.join(made)}"]
    )


def _own_files(seed: int, name: str) -> dict[Path, str]:
    own, key = student_seed(seed, name), Path("keys", name)
    return dict(_copies(Path("students", name), key, own)) | {
        key / "answers.md": answer_key(name, own)
    }


def answer_key(name: str, seed: int) -> str:
    parts = [
        f"# Answers for {name}\n\nThe data are simulated with seed {seed}, but for the audits. "
        "For a function, this is what it gives on the student's own data."
    ]
    for path in MASTERS:
        master = read_master(path)
        lesson = master.assignment(seed)
        parts.append(f"## {path.stem}")
        for check in master.checks:
            value = np.asarray(lesson._method(ANSWER, check)().value)
            shown = np.array2string(value, 100, formatter={"float": "{:.5g}".format})
            parts.append(f"{check}:\n\n```\n{shown}\n```")
    return "\n\n".join(parts) + "\n"


def _copies(student: Path, teacher: Path, seed: int) -> Iterator[tuple[Path, str]]:
    for master in MASTERS:
        worked, name = worked_notebook(master, seed), f"{master.stem}.ipynb"
        for folder, notebook in ((student, student_notebook(worked)), (teacher, worked)):
            yield folder / name, json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"


def write_unless_edited(
    folder: Path, texts: dict[Path, str], *, beside: bool = False
) -> list[Path]:
    """Gives the edited files. With `beside`, their new texts get names of their own."""
    record, kept = folder / MADE_HERE, []
    ours = set(record.read_text("utf-8").split()) if record.exists() else set()
    texts = {name: text.encode(errors="replace").decode() for name, text in texts.items()}
    ours |= {sha256(text.encode()).hexdigest() for text in texts.values()}
    write_text(record, "\n".join(sorted(ours)))
    for name, text in texts.items():
        path = folder / name
        if not path.exists() or sha256(path.read_bytes()).hexdigest() in ours:
            write_text(path, text)
            continue
        kept.append(path)
        if beside:
            write_text(path.with_suffix(f".new{path.suffix}"), text)
    return kept
