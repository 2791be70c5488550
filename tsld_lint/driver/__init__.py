"""From paths and texts to a report: finds the files, loads them and runs the passes."""
