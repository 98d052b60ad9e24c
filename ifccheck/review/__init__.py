"""What the results mean for a team: the changes since a baseline, and the exit code."""
