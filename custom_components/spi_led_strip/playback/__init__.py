"""The life of a running strip: what it takes, and how that is let go."""
