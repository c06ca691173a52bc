"""Tests of `engine/color/`."""
