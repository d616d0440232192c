"""A fit that the R package saved: its data, its settings, and what it reports."""
