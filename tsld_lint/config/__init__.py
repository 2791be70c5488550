"""Settings: their files, their layers and their values."""
