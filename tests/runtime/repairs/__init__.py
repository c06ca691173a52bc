"""Tests of `runtime/repairs/`."""
