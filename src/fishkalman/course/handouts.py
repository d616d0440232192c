"""The course's folders: what the students get, and what the teacher keeps."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from hashlib import sha256
from importlib import import_module
from pathlib import Path

import nbformat
import numpy as np

from fishkalman.course.notebooks import student_notebook, worked_notebook
from fishkalman.errors import require
from fishkalman.installation import PROJECT
from fishkalman.io.atomic import write_text, writing_to
from fishkalman.progress import track

MASTERS = sorted((PROJECT / "workflow" / "notebooks").glob("*.md"))
LESSON = re.compile(r"from (fishkalman\.course\.\w+) import (\w+)")
MADE_HERE = ".fishkalman-course"  # checksums, which tell what we wrote from what was edited


def write_course(folder: Path, seed: int, students: Sequence[str]) -> str:
    """Gives what to tell the user."""
    for name in students:
        require(re.fullmatch(r"\w[\w .'-]*", name), f"the student {name!r} cannot name a folder")
    for name, count in Counter(map(str.casefold, students)).items():
        require(count == 1, f"two students are named {name!r}; tell them apart")
    texts = dict(_copies(Path("student"), Path("worked"), seed))
    for name in track(students, "Students"):
        own, key = student_seed(seed, name), Path("keys", name)
        texts |= dict(_copies(Path("students", name), key, own))
        texts[key / "answers.md"] = answer_key(name, own)
    with writing_to(folder):
        kept = _write_unless_edited(folder, texts)
    made = dict.fromkeys(str(folder.absolute() / name.parts[0]) for name in texts)
    return "\n".join(
        [*(f"Left as it was edited: {path}" for path in kept), f"Notebooks: {', '.join(made)}"]
    )


def student_seed(seed: int, name: str) -> int:
    """From the name, so that a latecomer changes no one else's data."""
    return int(sha256(f"{seed} {name}".encode()).hexdigest()[:7], 16)


def answer_key(name: str, seed: int) -> str:
    parts = [
        f"# Answers for {name}\n\nThe data are simulated with seed {seed}, but for the audits."
    ]
    for master in MASTERS:
        module, lesson = LESSON.findall(master.read_text("utf-8"))[0]
        parts.append(f"## {master.stem}")
        for check, answer in getattr(import_module(module), lesson)(seed).answers().items():
            shown = np.array2string(
                np.asarray(answer.value), 100, formatter={"float": "{:.5g}".format}
            )
            parts.append(f"{check}:\n\n```\n{shown}\n```")
    return "\n\n".join(parts) + "\n"


def _copies(student: Path, teacher: Path, seed: int) -> Iterator[tuple[Path, str]]:
    for master in MASTERS:
        worked, name = worked_notebook(master, seed), f"{master.stem}.ipynb"
        yield student / name, nbformat.writes(student_notebook(worked))
        yield teacher / name, nbformat.writes(worked)


def _write_unless_edited(folder: Path, texts: dict[Path, str]) -> list[Path]:
    record, kept = folder / MADE_HERE, []
    ours = set(record.read_text("utf-8").split()) if record.exists() else set()
    ours |= {sha256(text.encode()).hexdigest() for text in texts.values()}
    write_text(record, "\n".join(sorted(ours)))
    for name, text in texts.items():
        path = folder / name
        if path.exists() and sha256(path.read_bytes()).hexdigest() not in ours:
            kept.append(path)
        else:
            write_text(path, text)
    return kept
