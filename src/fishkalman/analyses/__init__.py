"""From a user's table to a checked result: a function for each model."""
