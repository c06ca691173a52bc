"""Tests of `parsing/`."""
