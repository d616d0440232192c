"""Filter, smoother, likelihood and optimiser. Nothing here knows of fish."""
