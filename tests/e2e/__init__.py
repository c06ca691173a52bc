"""Tests against the real demo, over its API and in a browser."""
