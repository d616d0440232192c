"""A change reruns what depends on it, and nothing else."""

import pytest

pytestmark = pytest.mark.workflow


def rules(paper, names):
    return {f"{paper}_{name}" for name in names.split()}


def cod(names):
    return rules("gudmundsson1994", names) | {"summary"}


def tuna(names):
    return rules("kimura1996", names) | {"summary"}


def pollock(names):
    return rules("sullivan1992", names) | {"summary"}


def warren(names):
    return rules("warren1993", names) | {"summary"}


def sam(names):
    return rules("nielsen2011", names)


ALL_SAM = sam("simulate cod audit plot report") | {"summary"}
ALL_POLLOCK = pollock("design fit simulate audit_tables audit_text plot report")
GROWTH = warren("simulate audit_text plot_growth report")
ALL_COD = cod("fit fit_variants flatness audit_tables audit_text plot report") | sam(
    "cod plot report"
)
ALL_TUNA = tuna("fit profile_ratio simulate summarise audit_tables audit_text plot report")
CONFIG, MODELS = "config/config.yaml", "src/fishkalman/models"


@pytest.mark.parametrize("target", ["summary", "reports/claims.csv"])
def test_no_target_is_met_by_a_committed_output(fresh, target):
    assert {"gudmundsson1994_fit", "kimura1996_simulate", "summary"} <= fresh.due(target)


def test_a_finished_run_has_nothing_to_do(finished):
    output = finished.run()
    assert "Nothing to be done" in output
    assert output.endswith(f"Report: {finished.folder / 'reports/index.html'}\n")


@pytest.mark.parametrize(
    ("path", "old", "new", "expected"),
    [
        (CONFIG, "# Every", "# All", set()),
        (CONFIG, "plateau_age: 8", "plateau_age: 9", ALL_COD),
        (
            CONFIG,
            "{plateau_age: 7}",
            "{plateau_age: 6}",
            cod("fit_variants audit_tables plot report"),
        ),
        (CONFIG, "divisor: 10", "divisor: 5", tuna("fit profile_ratio audit_text plot report")),
        (CONFIG, "batches: 40000", "batches: 50000", tuna("audit_tables plot report")),
        (f"{MODELS}/catch_at_age/equations.py", '"""', '"""Edited. ', ALL_COD),
        (f"{MODELS}/delay_difference/dynamics.py", '"""', '"""Edited. ', ALL_TUNA),
        (f"{MODELS}/baranov.py", '"""', '"""Edited. ', ALL_COD | ALL_TUNA | ALL_POLLOCK | ALL_SAM),
        (f"{MODELS}/sam/equations.py", '"""', '"""Edited. ', ALL_SAM),
        (f"{MODELS}/growth/curves.py", '"""', '"""Edited. ', GROWTH),
        (
            "data/sullivan1992/table2.csv",
            "5.47",
            "5.48",
            pollock("audit_tables audit_text plot report"),
        ),
        (
            "data/warren1993/table9.csv",
            "88.8",
            "88.9",
            warren("audit_tables audit_text plot report"),
        ),
        ("data/gudmundsson1994/table2.csv", "292.92", "292.93", cod("audit_tables plot report")),
        ("workflow/report/kimura1996.md.j2", "Other cells", "More cells", {"kimura1996_report"}),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_edit_reruns_only_its_dependents(finished, path, old, new, expected):
    with finished.editing(path, old, new):
        assert finished.due() == expected | ({"index"} if expected else set())
