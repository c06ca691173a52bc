"""Reads and writes the files in which people have their LEDs' positions.

Every reader raises ParseError, and may take too long for the event loop.
"""
