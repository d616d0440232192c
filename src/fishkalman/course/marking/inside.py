"""What runs in a hand-in's kernel. It is told the inputs of a trial, and never an answer."""

import json
import pickle
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from fishkalman.course.assignment import Assignment
from fishkalman.course.feedback import as_lists


def begin(module: str, name: str, seed: int) -> None:
    """Whatever SEED the notebook has, it gets this student's data, and no means to the answers."""
    home = import_module(module)
    kind = getattr(home, name)
    lesson = kind(seed)
    for holder in (home, kind, Assignment):
        for private in [n for n in vars(holder) if n.startswith("_") and not n.endswith("__")]:
            delattr(holder, private)
    for method in ("check", "target", "picture"):
        setattr(Assignment, method, _nothing)
    del Assignment.answers
    setattr(home, name, lambda *_, **__: lesson)


def report(given: Callable[[], Any], inputs: str, outputs: str) -> None:
    """A value, or what a function returns for each list of arguments."""
    trials, value = pickle.loads(Path(inputs).read_bytes()), given()
    if trials and value is not ... and not callable(value):
        raise TypeError("this exercise asks for a function")
    results = [value(*each) for each in trials] if trials and callable(value) else [value]
    Path(outputs).write_text(json.dumps(as_lists(results), default=_plain), "utf-8")


def _plain(value: Any) -> float | None:
    return None if value is ... else float(value)


def _nothing(*_: Any, **__: Any) -> None:
    """The checks and figures are for the student, and take time."""
