"""Run each hand-in, judge it from outside, and write the marks."""
