"""Tests of `engine/animation/`."""
