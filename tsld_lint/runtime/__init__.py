"""The bounded machine, and the pure built-ins that it runs."""
