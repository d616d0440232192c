"""`fishkalman mark`, on a class of honest, idle, tricky and unlucky students."""

import re

import nbformat
import pandas as pd
from click.testing import CliRunner

from fishkalman.cli.main import main
from fishkalman.course.handouts import MASTERS
from fishkalman.course.notebooks import read_master, student_notebook, worked_notebook
from fishkalman.course.roster import student_seed

SEED, FIRST = 5, MASTERS[0]
MARKUP = "<script>alert(1)</script>"


def edited(notebook, old, new):
    assert any(old in cell.source for cell in notebook.cells)
    for cell in notebook.cells:
        cell.source = cell.source.replace(old, new)
    return notebook


def from_the_answers(notebook, source="lesson.answers()['{}'].value"):
    for name, variable in read_master(FIRST).checks.items():
        taken = source.format(name)
        edited(notebook, f'lesson.check("{name}"', f'{variable} = {taken}\nlesson.check("{name}"')
    return notebook


def without_checks(notebook):
    notebook.cells = [cell for cell in notebook.cells if "lesson.check" not in cell.source]
    return notebook


def blank_and(change):
    return lambda notebook: change(student_notebook(notebook))


SETUP = "lesson = RandomWalk(SEED)"
CLASS = {  # what each student does to the worked notebook, and their points
    "007": (lambda n: edited(n, "Noise is undone", MARKUP), 6),
    "=1+1": (student_notebook, 0),
    "asks for answers": (blank_and(from_the_answers), 0),
    "asks privately": (blank_and(lambda n: from_the_answers(n, "lesson._answer_{}().value")), 0),
    "overrides": (blank_and(lambda n: edited(n, SETUP, SETUP + "\nlesson.check = print")), 0),
    "changes the seed": (lambda n: edited(n, SETUP, "SEED = 1\n" + SETUP), 6),
    "deletes checks": (lambda n: edited(without_checks(n), "sds = np", "%time sds = np"), 6),
    "hangs": (lambda n: edited(n, "best = minimize", "while True: print(1)\nbest = minimize"), 5),
    "crashes": (
        lambda n: edited(n, "best = minimize", "import os; os._exit(1)\nbest = minimize"),
        3,
    ),
    "slips": (lambda n: edited(n, "share**2", "share"), 5),
}


def hand_in(folder, student, master, change=lambda notebook: notebook, name=None):
    (folder / student).mkdir(parents=True, exist_ok=True)
    notebook = change(worked_notebook(master, student_seed(SEED, student)))
    nbformat.write(notebook, folder / student / f"{name or master.stem}.ipynb")


def mark(folder, *options):
    arguments = ["mark", folder / "in", "--seed", SEED, "--out", folder / "out", *options]
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output, pd.read_csv(folder / "out/gradebook.csv", dtype={"student": str})


def test_each_student_gets_their_own_marks_and_no_others(tmp_path):
    for student, (change, _) in CLASS.items():
        hand_in(tmp_path / "in", student, FIRST, change)
    hand_in(tmp_path / "in", "renames", FIRST, name="homework (1)")
    hand_in(tmp_path / "in", "damaged", FIRST)
    (tmp_path / "in/damaged" / f"{FIRST.stem}.ipynb").write_text('{"cells": [')
    (tmp_path / "class.csv").write_text("student\nabsent\n007\n")

    said, book = mark(
        tmp_path, "--assignment", 1, "--time-limit", 45, "--roster", tmp_path / "class.csv"
    )
    expected = {name.replace("=", "'="): points for name, (_, points) in CLASS.items()}
    expected |= {"renames": 6, "damaged": 0, "absent": 0}
    assert book.set_index("student")["points"].to_dict() == expected
    assert (list(book)[1::2], set(book["out_of"])) == (["assignment", "out_of"], {6})
    assert re.findall(r"^(\w+), 1_random_walk", said, re.M) == ["crashes", "damaged", "hangs"]
    assert "Go backwards" in (tmp_path / "out/feedback/slips.html").read_text("utf-8")
    written = (tmp_path / "out/written_answers.html").read_text("utf-8")
    assert ("<script" in written, written.count("&lt;script&gt;")) == (False, 1)
    assert written.count("No answer.") == 3 * 6


def test_all_six_worked_notebooks_get_full_marks(tmp_path):
    for master in MASTERS:
        hand_in(tmp_path / "in", "Guðrún", master)
    _, book = mark(tmp_path)
    assert book["points"].tolist() == book["out_of"].tolist() == [6, 6, 6, 6, 5, 5]


def test_an_edited_gradebook_is_kept_and_a_wrong_seed_is_pointed_out(tmp_path):
    hand_in(tmp_path / "in", "ada", FIRST, lambda n: edited(n, "SEED = ", "SEED = 9"))
    (tmp_path / "out").mkdir()
    (tmp_path / "out/gradebook.csv").write_text("student,bonus\nada,2\n")
    said, book = mark(tmp_path, "--assignment", 1)
    assert (list(book), "Check --seed" in said) == (["student", "bonus"], True)
    assert pd.read_csv(tmp_path / "out/gradebook.new.csv")["points"].tolist() == [6]
