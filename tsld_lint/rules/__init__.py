"""The rule catalogue, and the passes' verdicts as diagnostics."""
