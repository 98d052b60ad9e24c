"""What every stage uses, and that knows no engineering."""
