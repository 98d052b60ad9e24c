"""Which bars of an analysis program's model lie along which members, by position alone."""
