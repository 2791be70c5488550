"""Configuration, file discovery, suppressions, baseline, cache and workers."""
