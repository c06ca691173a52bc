"""Tests of `card/`."""
