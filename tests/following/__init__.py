"""Tests of looks that follow an entity."""
