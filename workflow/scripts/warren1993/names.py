"""What readers see for the names that the code uses."""

LIMIT_NAMES = {
    "delta": "correct delta method",
    "paper": "the paper's: its variance, one SD",
    "paper_variance": "its variance, but 1.96 SDs",
    "paper_start": "correct, but from the paper's start",
}
ODDITY_NAMES = {
    "last_year": "is not the filtered value, as it must be in the last year",
    "sign": "has the wrong sign, for smoothing cannot move a line so far",
    "revision": "is in a row that smoothing moved further than it can",
    "gained_variance": "is one of a pair by which smoothing would add variance",
    "pivot": "makes a line that misses the point through which the others pass",
    "ratio": "is out of proportion to the other variance",
}


def series_name(name: str) -> str:
    """`mercury_cod` is mercury in cod."""
    return name.replace("_", " in ")
