"""A config entry, read into settings."""
