"""Clause bodies as the goals that inference runs."""
