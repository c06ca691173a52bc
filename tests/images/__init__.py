"""Tests of `images/`."""
