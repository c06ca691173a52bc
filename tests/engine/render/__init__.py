"""Tests of `engine/render/`."""
