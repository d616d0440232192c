"""The verdicts that a what-if changed."""

import pandas as pd

KEY = ["paper", "exhibit", "item", "printed"]
COMPARED = [*KEY, "regenerated", "calibrated", "verdict"]
MOST_LISTED = 15


def changed_verdicts(baseline: pd.DataFrame, trial: pd.DataFrame) -> pd.DataFrame:
    """Only the papers that the trial has are compared."""
    before = baseline.loc[baseline["paper"].isin(trial["paper"]), COMPARED]
    both = trial[COMPARED].merge(before, "outer", KEY, suffixes=("_after", "_before"))
    both = both.fillna({"verdict_before": "absent", "verdict_after": "absent"})
    shown = [
        f"{name}_{when}" for name in ("regenerated", "verdict") for when in ("before", "after")
    ]
    return both.loc[both["verdict_before"] != both["verdict_after"], [*KEY, *shown]]


def summarise(changed: pd.DataFrame, n_claims: int) -> str:
    """Table cells are counted, and the first of the other claims are named."""
    moves = changed["verdict_before"] + " -> " + changed["verdict_after"]
    counts = changed.groupby(["paper", "exhibit", moves]).size()
    lines = [f"\n{len(changed)} of {n_claims} verdicts changed."]
    lines += [f"  {paper} {exhibit}: {n} {move}" for (paper, exhibit, move), n in counts.items()]
    named = changed[~changed["exhibit"].str.startswith("table")].head(MOST_LISTED)
    lines += ["Among them:"] * bool(len(named))
    return "\n".join([*lines, *(f"  {moves[i]}: {item}" for i, item in named["item"].items())])
