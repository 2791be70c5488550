"""TSLD over types: the lattice, summaries and clause analysis."""
