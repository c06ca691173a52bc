"""Tests of `engine/wire/inputs/`."""
