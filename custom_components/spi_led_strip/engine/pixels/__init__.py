"""Pixel maps and pictures: where pixels lie, and what color they have."""
