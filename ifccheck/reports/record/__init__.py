"""The calculation record, worded and laid out once for both the page and the terminal."""
