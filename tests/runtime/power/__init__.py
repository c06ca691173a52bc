"""Tests of `runtime/power/`."""
