"""Which elements are members, what each takes from its relatives, and what reaches none."""
