"""What every clause shares: steps, resistances, checks, demands and the steel."""
