"""Where members are held up and braced, and the unbraced lengths that follow."""
