"""The files that R saves, `.RData` and `.rds`. Only data are read, and nothing is ever run."""
