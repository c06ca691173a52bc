"""Tests of `engine/looks/effects/`."""
