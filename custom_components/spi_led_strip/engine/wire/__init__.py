"""Levels to bytes, and bytes to a bus or a socket."""
