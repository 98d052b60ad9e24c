"""A program's load cases, combined by our own rules once their actions are known."""
