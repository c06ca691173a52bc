"""Parsers for colors, names and numbers, as people type them."""
