"""The frozen objects that one stage hands to the next, in N, mm and MPa."""
