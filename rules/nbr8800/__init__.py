"""ABNT NBR 8800 (2024 and 2008) as a library, in N, mm and MPa."""

from nbr8800.demand import Demand
from nbr8800.steel import Steel
from nbr8800.trace import Check, Edition, NotCovered, Note, Resistance, Step

__all__ = ["Check", "Demand", "Edition", "NotCovered", "Note", "Resistance", "Steel", "Step"]
