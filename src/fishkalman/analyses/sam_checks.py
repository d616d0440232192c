"""The checks that only an assessment needs."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from fishkalman.analyses.checklist import Check, precision
from fishkalman.models import sam
from fishkalman.models.sam.assessment import LIMITS
from fishkalman.models.sam.several_peaks import has_several_peaks

LARGEST_MOHN_RHO, SAME_NLL, NEARLY_ALWAYS = 0.2, 1e-3, 0.95


def assessment_checks(
    fit: sam.Assessment, tables: Mapping[str, pd.DataFrame], targets: Mapping[int, float]
) -> Iterator[Check]:
    """`targets` are the catches of the forecast."""
    if not fit.converged:
        return
    last = fit.yearly.iloc[-1]
    cv = (last["ssb_high"] / last["ssb"]) ** (1 / LIMITS["_high"]) - 1
    yield precision(
        "the last year's spawning biomass", cv, "add a survey, or share more parameters"
    )
    if "mohn_rho" in tables:
        rho = tables["mohn_rho"].set_index("quantity")["rho"]
        is_known = rho.notna().all()
        yield Check(
            f"Mohn's rho for SSB and mean F is within ±{LARGEST_MOHN_RHO}",
            (rho[["ssb", "fbar"]].abs() <= LARGEST_MOHN_RHO).all(),
            f"Mohn's rho is {rho['ssb']:.2f} for SSB and {rho['fbar']:.2f} for mean F."
            if is_known
            else "There is no Mohn's rho, because a peel did not converge.",
            "Each new year has revised the last estimates, and the next may do so too. "
            "--leave-one-out shows whether one survey is the cause."
            if is_known
            else "Try fewer --peels.",
        )
    if "jitter" in tables:
        better = int((tables["jitter"]["nll_change"] < -SAME_NLL).sum())
        seen = f"{better} of {len(tables['jitter'])} other starts found a higher likelihood."
        yield Check(
            "No other start does better",
            not better,
            seen,
            "This is not the best fit; jitter.csv shows how far the others' SSB is from it.",
        )
    if has_several_peaks(fit.settings):
        yield one_peak(fit)
    if targets:
        forecast = tables["forecast"].set_index("year").loc[list(targets)]
        missed = [
            f"In {year} the catch of {targets[year]:,.6g} can be taken in only {row.reached:.1%} "
            f"of the draws, even at a mean F of {row.fbar_high:.2g}."
            for year, row in forecast[forecast["reached"] < NEARLY_ALWAYS].iterrows()
        ]
        yield Check(
            "Each target catch can be taken",
            not missed,
            " ".join(missed) or "The stock allows each.",
            "The forecast then has a smaller catch; lower the target, or give a mean F for that "
            "year.",
        )


def one_peak(fit: sam.Assessment) -> Check:
    """The fit's search was like the R package's. This one is our usual."""
    with np.errstate(all="ignore"):
        other = sam.fit(fit.stock, fit.settings, start={})
    check, gain = "A second search finds the same peak", fit.nll - other.nll
    if not other.converged or abs(gain) < SAME_NLL:
        return Check(check, True, "It does." if other.converged else "It found no peak at all.")
    apart = (other.yearly["ssb"] / fit.yearly["ssb"] - 1).abs()
    return Check(
        check,
        False,
        f"With heavy tails the likelihood has several peaks. Another is {abs(gain):.2f} "
        f"{'higher' if gain > 0 else 'lower'}, and its SSB is {apart.iloc[-1]:.0%} from this "
        f"one's in the last year, and {apart.max():.0%} at most.",
        "They take different observations for outliers. Look at the largest residuals, and try "
        "--jitter 20.",
    )
