"""Switches the supplies of strips on before their light, and off after it."""
