"""Turns segment states into bytes on a bus. Imports nothing from Home Assistant."""
