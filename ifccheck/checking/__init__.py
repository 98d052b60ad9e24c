"""From a member's design values and forces to its verdict."""
