"""Looks to the levels that the LEDs are told."""
