"""Tests of `power/`."""
