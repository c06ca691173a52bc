"""DDP and E1.31: packing frames, and parsing packets."""
