"""The tables' part of the ledger: the columns, rows, keys and settings that nothing claimed."""
