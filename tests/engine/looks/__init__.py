"""Tests of `engine/looks/`."""
