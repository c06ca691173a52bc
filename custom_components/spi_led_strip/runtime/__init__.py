"""What keeps a strip running inside Home Assistant."""
