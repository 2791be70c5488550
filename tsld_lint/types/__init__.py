"""Types as sets of terms: the lattice, its limits, and what a clause knows of its variables."""
