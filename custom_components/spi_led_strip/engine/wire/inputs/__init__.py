"""Packets from a socket to the pixels of a stream, or to a recording of sound."""
