"""Equations, fits and simulators. Nothing here knows of files or printed results."""
