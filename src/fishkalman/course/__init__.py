"""The methods course: data, checks and target figures for the masters in workflow/notebooks."""
