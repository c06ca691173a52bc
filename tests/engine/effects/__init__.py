"""Tests of `engine/effects/`."""
