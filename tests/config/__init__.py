"""Tests of reading a config entry."""
