"""Tests. They call real actions, and assert on the light that the bytes give."""
