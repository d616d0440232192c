"""What the R package has beyond Nielsen's note, each with its equations and parameters."""
