"""Section and grade tables, and matching against them."""
