"""Watches the entities that looks follow, and gives the engine their values."""
