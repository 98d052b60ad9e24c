"""The input property sets: every property users may give, with its kind and meaning."""
