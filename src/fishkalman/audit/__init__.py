"""Printed claims, the tolerances they are held to, and their verdicts."""
