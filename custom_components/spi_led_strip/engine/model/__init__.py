"""Immutable descriptions of what a light was asked to show."""
