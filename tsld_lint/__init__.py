"""A type-error linter for Prolog."""

__version__ = "0.1.0"
