"""Diagnostics and trees, rendered for people and for other tools."""
