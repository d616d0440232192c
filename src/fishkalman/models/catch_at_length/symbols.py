"""Between our names and the letters of Sullivan (1992), Table 1."""

from collections.abc import Mapping

from fishkalman.models.catch_at_length.stock import Stock

LETTERS = {
    "initial_abundance": "N0",
    "selectivity_shape": "alpha_s",
    "selectivity_rate": "beta_s",
    "asymptotic_length": "Linf",
    "growth_rate": "k",
    "growth_scale": "beta",
    "recruit_shape": "alpha_r",
    "recruit_scale": "beta_r",
    "weighted_sse": "SSE",
}
SERIES = {"recruitment": "R", "fishing": "f"}


def letter(name: str) -> str:
    """A parameter that the paper lacks keeps our name."""
    series, _, time = name.partition("_")
    return SERIES[series] + time if series in SERIES else LETTERS.get(name, name)


def to_letter_unit(name: str, length_unit: float) -> float:
    """The factor from our value to the paper's, whose selectivity has a unit of its own."""
    return length_unit if name == "selectivity_rate" else 1.0


def stock_from_letters(
    values: Mapping[str, float], length_unit: float, initial_lengths: tuple[float, float]
) -> Stock:
    def series(name: str) -> dict[int, float]:
        times = (key.removeprefix(SERIES[name]) for key in values)
        found = {int(time): values[SERIES[name] + time] for time in times if time.isdecimal()}
        return dict(sorted(found.items()))

    return Stock(
        initial_mean_length=initial_lengths[0],
        initial_length_sd=initial_lengths[1],
        recruitment={time: fish for time, fish in series("recruitment").items() if fish},
        fishing=series("fishing"),
        **{
            name: values[key] / to_letter_unit(name, length_unit)
            for name, key in LETTERS.items()
            if name != "weighted_sse"
        },
    )
