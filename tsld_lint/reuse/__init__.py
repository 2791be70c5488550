"""What earlier runs found out about a project's units, and when it still holds."""
