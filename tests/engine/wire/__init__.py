"""Tests of `engine/wire/`."""
