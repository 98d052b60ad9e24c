"""One module for each resistance or requirement of a member."""
