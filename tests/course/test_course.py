"""The worked notebooks run, and the students' copies give nothing away."""

import re

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

from fishkalman.course import handouts
from fishkalman.course.assignment import NotYet
from fishkalman.course.notebooks import read_master, student_notebook, worked_notebook
from fishkalman.course.random_walk import RandomWalk
from fishkalman.course.roster import read_roster
from fishkalman.errors import InputError

each_master = pytest.mark.parametrize("master", handouts.MASTERS, ids=lambda path: path.stem)


def text_of(notebook):
    return "\n".join(cell.source for cell in notebook.cells)


def test_there_are_six():
    assert len(handouts.MASTERS) == 6


@each_master
def test_the_worked_notebook_passes_every_check_and_shows_its_targets(master, tmp_path):
    notebook = worked_notebook(master, handouts.student_seed(1, "ada"))
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    printed = "".join(output.get("text", "") for output in outputs)
    assert re.findall(r"Correct \((\w+)\)", printed) == list(read_master(master).checks)
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    shown = [output.data for output in outputs if "image/png" in output.get("data", {})]
    targets = [data for data in shown if data["text/plain"] == "<target figure>"]
    assert len(targets) == text_of(notebook).count("lesson.target(") + 1 == 3  # and the picture


@each_master
def test_the_student_copy_holds_no_solution_and_fails_every_check(master, capsys):
    notebook = student_notebook(worked_notebook(master, 1))
    nbformat.validate(notebook)
    text = text_of(notebook)
    hidden = re.findall(r"BEGIN SOLUTION.*?\n(.*?)END SOLUTION", master.read_text("utf-8"), re.S)
    lines = [line.strip() for block in hidden for line in block.splitlines()]
    assert len(hidden) == text.count("# your code here") + text.count("Your answer here") > 5
    assert [line for line in lines if len(line) > 45 and line in text] == []
    assert "SOLUTION" not in text

    plt.switch_backend("agg")
    names, failures = {}, []
    for cell in notebook.cells:
        if cell.cell_type == "code" and not re.search(r"lesson.(target|picture)", cell.source):
            try:
                exec(cell.source, names)
            except Exception as error:  # a cell that builds on a blank may fail in any way
                failures += [error] * ("lesson.check(" in cell.source)
    assert "Correct" not in capsys.readouterr().out
    assert ["not filled in" in str(error) for error in failures] == [True] * text.count(
        "lesson.check("
    )


@each_master
def test_each_exercise_has_a_hint_and_each_question_a_rubric_and_a_cell_of_its_own(master):
    parsed, cells = read_master(master), student_notebook(worked_notebook(master, 1)).cells
    assert master.read_text("utf-8").count("<summary>Hint") == len(parsed.checks)
    assert all(q.model_answer and q.rubric.count("One ") == 2 for q in parsed.questions)
    own = [cell for cell in cells if not cell.metadata.nbgrader.locked]
    written = [cell.source for cell in own if cell.cell_type == "markdown"]
    assert written == ["*Your answer here.*"] * len(parsed.questions)
    assert [cell.source.count("your code here") for cell in own if cell.cell_type == "code"] == [
        1
    ] * len(parsed.checks)
    assert (master.parent / "notes" / master.name).is_file()


def test_a_check_names_a_common_slip_and_never_the_answer():
    lesson = RandomWalk(1)
    answers = lesson.answers()
    nll, moments = answers["likelihood"].value, answers["filter"].value
    for name, given, advice in [
        ("likelihood", -nll, "Change its sign"),
        ("likelihood", nll + 1, "too high. Use the error of the prediction"),
        ("likelihood", "many", "must be one number"),
        ("likelihood", np.nan, "NaN"),
        ("filter", moments.T, r"shape \(2, 50\)"),
        (
            "filter",
            moments - (np.arange(50) > 6),
            r"86 of 100 values are off; the first, at \[0, 7\]",
        ),
        ("smoother", moments, "still the filtered values"),
    ]:
        with pytest.raises(NotYet, match=advice) as caught:
            lesson.check(name, given)
        assert f"{nll:.0f}." not in str(caught.value)


def test_each_student_has_their_own_data_and_a_key_to_it(tmp_path, monkeypatch):
    monkeypatch.setattr(handouts, "MASTERS", handouts.MASTERS[:1])
    handouts.write_course(tmp_path, 1, ["ada", "Guðrún"])
    keys = {}
    for name in ("ada", "Guðrún"):
        (path,) = (tmp_path / "students" / name).iterdir()
        seed = int(re.search(r"SEED = (\d+)", path.read_text("utf-8"))[1])
        key = (tmp_path / "keys" / name / "answers.md").read_text("utf-8")
        keys[name] = float(re.search(r"likelihood:\s+```\s+(\S+)", key)[1])
        RandomWalk(seed).check("likelihood", keys[name])
    with pytest.raises(NotYet):
        RandomWalk(seed).check("likelihood", keys["ada"])


def test_an_edited_notebook_is_never_replaced(tmp_path):
    handouts.write_course(tmp_path, 1, [])
    mine, untouched, *_ = sorted((tmp_path / "student").iterdir())
    mine.write_text("my work")
    assert f"Left as it was edited: {mine}" in handouts.write_course(tmp_path, 2, [])
    assert (mine.read_text(), "SEED = 2" in untouched.read_text("utf-8")) == ("my work", True)


@pytest.mark.parametrize(
    ("names", "message"), [(["../x"], "cannot name"), (["Bo", "bo"], "two students")]
)
def test_a_name_that_cannot_have_a_folder_of_its_own_is_refused(tmp_path, names, message):
    with pytest.raises(InputError, match=message):
        handouts.write_course(tmp_path, 1, names)


def test_a_solution_that_is_not_closed_is_refused(tmp_path):
    (tmp_path / "7.md").write_text("```python\n# BEGIN SOLUTION\nsecret = 1\n```\n")
    with pytest.raises(InputError, match="cell 1: BEGIN SOLUTION and END SOLUTION must come in"):
        worked_notebook(tmp_path / "7.md", 1)


@pytest.mark.parametrize(
    "content",
    [
        'id;Student\r\n1;007\r\n2;NA\r\n\r\n3;"Doe, Jane"\r\n4;Total\r\n',
        "Class of 2027\nstudent\n007\nNA\nDoe, Jane\nTotal\n",
        'student\n007\nNA\n"Doe, Jane"\nTotal',
    ],
)
def test_names_in_a_roster_stay_text(tmp_path, content):
    (tmp_path / "class.csv").write_text(content, "utf-8-sig")
    assert read_roster(tmp_path / "class.csv") == ["007", "NA", "Doe, Jane", "Total"]
