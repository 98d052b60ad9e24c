"""The limit states that a member's demands call for, put together into a verdict."""
