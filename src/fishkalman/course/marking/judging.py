"""Run one notebook, take out its values, and judge them here, where its code has no say."""

import json
import pickle
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from fishkalman.course.assignment import ANSWER, Assignment
from fishkalman.course.feedback import BLANK, Trial
from fishkalman.course.marking.handins import Notebook
from fishkalman.course.marking.kernel import TOO_SLOW, Kernel, fresh_kernel
from fishkalman.course.notebooks import read_master
from fishkalman.errors import InputError, require
from fishkalman.io.text import read_text

INSIDE = "__import__('importlib').import_module('fishkalman.course.marking.inside')"
MOST_ERRORS = 8


class HandIn(NamedTuple):
    student: str
    master: Path
    notebook: Notebook
    seed: int  # of the student's data
    trial_seed: int  # of the inputs for their functions, which they have not seen
    seconds: float


class Marked(NamedTuple):
    hand_in: HandIn
    faults: dict[str, str]  # by exercise; empty for a right answer
    errors: list[str]  # of the cells that failed
    was_cut_short: bool = False

    @property
    def points(self) -> int:
        return sum(not fault for fault in self.faults.values())


def mark(hand_in: HandIn) -> Marked:
    master = read_master(hand_in.master)
    if not hand_in.notebook.cells:
        return Marked(hand_in, dict.fromkeys(master.checks, "There was nothing to run."), [])
    lesson, faults, errors = master.assignment(hand_in.seed), dict[str, str](), []
    trials = {name: lesson._trials(name, hand_in.trial_seed) for name in master.checks}
    with (
        TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
        fresh_kernel(Path(scratch)) as kernel,
    ):

        def judged(name: str) -> str:
            results = _collect(kernel, Path(scratch), master.checks[name], trials[name])
            return (
                results if isinstance(results, str) else _fault(lesson, name, trials[name], results)
            )

        failed = kernel.run(f"{INSIDE}.begin{master.module, master.lesson, hand_in.seed!r}")
        require(not failed, f"the kernel could not load the lesson: {failed}")
        kernel.allow(hand_in.seconds)
        for number, (kind, source) in enumerate(hand_in.notebook.cells, 1):
            if kind != "code" or kernel.ended:
                continue
            if error := kernel.run(source):
                errors.append(f"Cell {number}: {error}")
            # A later cell may use the name for something else, so a value is taken at its check.
            for name in master.checks:
                if f'check("{name}"' in source and faults.get(name, "untried"):
                    faults[name] = judged(name)
        for name in master.checks:
            if name not in faults:
                faults[name] = judged(name)
            elif faults[name] not in ("", TOO_SLOW) and not judged(name):
                faults[name] = ""  # it was put right further down
    was_cut_short = bool(kernel.ended) or TOO_SLOW in " ".join([*errors, *faults.values()])
    return Marked(
        hand_in, {name: faults[name] for name in master.checks}, errors[:MOST_ERRORS], was_cut_short
    )


def _collect(kernel: Kernel, folder: Path, expression: str, trials: list[Trial]) -> list | str:
    """The results, or why there are none. They come as JSON, which cannot carry code."""
    inputs, outputs = folder / "inputs", folder / "outputs"
    try:
        inputs.write_bytes(pickle.dumps([trial.arguments for trial in trials]))
        outputs.unlink(missing_ok=True)
        paths = f"{str(inputs)!r}, {str(outputs)!r}"
        if error := kernel.run(f"{INSIDE}.report(lambda: {expression}, {paths})"):
            return error
        return list(json.loads(read_text(outputs)))
    except (InputError, OSError, ValueError, TypeError, RecursionError):
        return "Its result could not be read."


def _fault(lesson: Assignment, name: str, trials: list[Trial], results: list) -> str:
    if len(results) != max(len(trials), 1) or results[0] is None:
        return BLANK
    try:
        if not trials:
            return lesson._method(ANSWER, name)().fault(results[0])
        return next(filter(None, map(Trial.fault, trials, results)), "")
    except RecursionError:
        return "Its result is nested too deeply."
