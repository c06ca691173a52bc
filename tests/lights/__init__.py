"""Tests of `lights/`."""
