"""Who loads whom in a project, and so in which context each file is read."""
