"""Whether to trust a fit: the checks that suit every model."""

from typing import NamedTuple

import numpy as np

from fishkalman.models.result import Fit

LARGEST_CV, FEWEST_PER_PARAMETER = 0.5, 3

# What a model's message means for the user, by the words that mark it.
CAVEATS = {
    "step_correlation": (
        "The level and the slope then drift in step. That is common in a short series, and "
        "leaves the line usable, but its limits are on the narrow side."
    ),
    "drift": (
        "The data show no such change from one time to the next. The line is usable, but a small "
        "drift cannot be ruled out."
    ),
    "do not determine": (
        "Too few of those fish were caught. Do not use that estimate, or fit other --years."
    ),
    "without effect": (
        "The data would take these further than is possible, or say nothing of them. If they are "
        "of growth, hold it with --growth-curve."
    ),
    "only one start": (
        "There may be a higher one; see whether fewer --years or --lengths give much the same."
    ),
    "limit": "The other estimates can be used, but their limits take this one as known.",
}


class Check(NamedTuple):
    check: str  # what should hold
    passed: bool
    seen: str
    remedy: str = ""  # what to try if it does not

    @property
    def detail(self) -> str:
        return self.seen if self.passed else f"{self.seen} {self.remedy}".strip()


def fit_checks(fit: Fit, n_observations: int) -> list[Check]:
    if not fit.converged:
        return [
            Check(
                "The fit converged",
                False,
                f"The fit did not converge: {fit.message}.",
                "Do not use its numbers.",
            )
        ]
    caveats, estimated = (
        fit.message.removeprefix("converged").strip("; "),
        fit.parameters["se"].count(),
    )
    return [
        Check("The fit converged", True, "The likelihood has a peak here."),
        Check(
            "No parameter is at a limit",
            not caveats,
            f"The fit reports: {caveats}." if caveats else "Each is inside its range.",
            next((text for start, text in CAVEATS.items() if start in caveats), ""),
        ),
        Check(
            f"There are {FEWEST_PER_PARAMETER} or more observations for each parameter",
            n_observations >= FEWEST_PER_PARAMETER * estimated,
            f"There are {n_observations:,} observations for {estimated} parameters.",
            "So few can be fitted by chance, and the limits are too narrow; add data, or hold "
            "some parameters.",
        ),
    ]


def precision(name: str, cv: float, remedy: str) -> Check:
    return Check(
        f"The CV of {name} is at most {LARGEST_CV:.0%}",
        cv <= LARGEST_CV,
        f"The CV of {name} is {cv:.0%}." if np.isfinite(cv) else f"There is no CV for {name}.",
        f"The data say little about it; {remedy}.",
    )


def parameter_precision(fit: Fit, name: str, remedy: str) -> list[Check]:
    estimate, se = fit.parameters.loc[name]
    return [precision(name, se / estimate, remedy)] if fit.converged else []
