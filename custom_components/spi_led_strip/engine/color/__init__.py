"""Conversions between colors and the light of a strip's emitters."""
