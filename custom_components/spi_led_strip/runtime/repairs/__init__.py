"""The checks that raise repairs."""
