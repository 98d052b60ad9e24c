"""The command's exit codes."""

CLEAN, FAILING, NOT_RUN, UNCHECKED, INTERRUPTED = 0, 1, 2, 3, 130
