"""Deciding what each element is: steel or not, which section, which grade."""
