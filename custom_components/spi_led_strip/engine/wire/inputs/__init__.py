"""Packets from a socket to the pixels of a stream."""
