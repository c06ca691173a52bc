"""Fetches image files, and turns them into paint or into colors."""
