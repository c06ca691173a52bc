"""Tests of `voice/`."""
