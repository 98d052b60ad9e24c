"""Live load on some spans and not on others, as is worst for each member."""
