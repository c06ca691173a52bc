"""Checks in which other people's software judges our output. See `script/verify`."""
