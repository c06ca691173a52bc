"""Tests of `engine/pixels/`."""
