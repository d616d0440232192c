"""Mark a class, and write the gradebook, the feedback and the written answers."""

import csv
import re
from collections.abc import Sequence
from io import StringIO
from itertools import groupby
from pathlib import Path

from fishkalman.course.handouts import MASTERS, write_unless_edited
from fishkalman.course.marking.handins import MISSING, find_notebook
from fishkalman.course.marking.judging import HandIn, Marked, mark
from fishkalman.course.notebooks import WRITTEN_POINTS, read_master
from fishkalman.course.roster import composed, student_seed
from fishkalman.errors import require
from fishkalman.io.atomic import writing_to
from fishkalman.io.inert import for_spreadsheet
from fishkalman.parallel import on_all_cores
from fishkalman.progress import track
from fishkalman.report.html import page

TEMPLATES = Path(__file__).with_name("templates")
GRADEBOOK = Path("gradebook.csv")
SOLUTION_MARK = re.compile(r"<!-- \w+ SOLUTION -->")


def mark_class(
    handins: Path,
    out: Path,
    seed: int,
    roster: Sequence[str],
    numbers: Sequence[int],
    seconds: float,
) -> str:
    """Gives what to tell the teacher. `numbers` chooses assignments; none means all."""
    masters = [path for n, path in enumerate(MASTERS, 1) if n in numbers or not numbers]
    folders, warnings = _folders(handins, out, roster)
    with writing_to(out):
        out.mkdir(parents=True, exist_ok=True)  # before the work, and not after it
    found = {
        (name, m): find_notebook(folder, m) for name, folder in folders.items() for m in masters
    }
    seeds = {notebook.seed for notebook in found.values()} - {None}
    is_shared = seeds == {seed}  # everyone had the copy in `student`
    hand_ins = [
        HandIn(
            name,
            master,
            notebook,
            seed if is_shared else student_seed(seed, name),
            student_seed(seed, f"{name}/trials"),
            seconds,
        )
        for (name, master), notebook in found.items()
    ]
    marks = list(track(on_all_cores(mark, hand_ins), "Notebooks", len(hand_ins)))

    texts = {GRADEBOOK: _gradebook(marks), Path("written_answers.html"): _written(marks, masters)}
    for name, own in groupby(marks, lambda marked: marked.hand_in.student):
        texts[Path("feedback", f"{name}.html")] = page(
            TEMPLATES / "feedback.html.j2", student=name, marks=list(own)
        )
    with writing_to(out):
        kept = write_unless_edited(out, texts, beside=True)
    return "\n".join(
        [
            *warnings,
            *_remarks(marks),
            *(
                f"{path} was edited, so the new one is beside it, as {path.stem}.new{path.suffix}."
                for path in kept
            ),
            (
                f"Marked {len(folders)} students: {sum(m.points for m in marks)} of "
                f"{sum(len(m.faults) for m in marks)} points for code. The written answers are "
                "yours to mark."
            ),
            f"Gradebook: {out / GRADEBOOK}",
        ]
    )


def _folders(handins: Path, out: Path, roster: Sequence[str]) -> tuple[dict[str, Path], list[str]]:
    require(handins.is_dir(), f"{handins} is not a folder")
    present = [path for path in sorted(handins.iterdir()) if not path.name.startswith((".", "__"))]
    folders = {composed(p.name): p for p in present if p.is_dir() and p.resolve() != out.resolve()}
    require(folders, f"{handins} must have a folder for each student, named as in the roster")
    warnings = [
        f"Warning: {p.name} is in no student's folder, and was not marked."
        for p in present
        if p.suffix in (".ipynb", ".zip")
    ]
    warnings += [
        f"Warning: {name} is not in the roster."
        for name in folders
        if roster and name not in roster
    ]
    return dict(sorted(({name: handins / name for name in roster} | folders).items())), warnings


def _remarks(marks: Sequence[Marked]) -> list[str]:
    lines, missing = [], 0
    for marked in marks:
        student, master, notebook, seed, *_ = marked.hand_in
        missing += MISSING in notebook.remarks
        said = [remark for remark in notebook.remarks if remark != MISSING]
        said += ["It hung or crashed; see its feedback."] * marked.was_cut_short
        if notebook.seed not in (None, seed):
            said.append(
                "Its SEED is not this student's. Check --seed and the folder's name, or whether "
                "it was copied."
            )
        lines += [f"{student}, {master.stem}: {' '.join(said)}"] * bool(said)
    return lines + [f"Notebooks that were not handed in: {missing}."] * bool(missing)


def _gradebook(marks: Sequence[Marked]) -> str:
    with StringIO() as text:
        text.write("student,assignment,points,out_of\n")
        csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n").writerows(
            (for_spreadsheet(m.hand_in.student), m.hand_in.master.stem, m.points, len(m.faults))
            for m in marks
        )
        return text.getvalue()


def _written(marks: Sequence[Marked], masters: Sequence[Path]) -> str:
    sections = []
    for path in masters:
        master, own = read_master(path), [m.hand_in for m in marks if m.hand_in.master == path]
        by_student = {each.student: each.notebook.written_answers(master) for each in own}
        for question in master.questions:
            answers = {
                name: SOLUTION_MARK.sub("", texts.get(question.number, "")).strip()
                for name, texts in by_student.items()
            }
            sections.append((path.stem, question, answers))
    return page(TEMPLATES / "written.html.j2", sections=sections, points=WRITTEN_POINTS)
