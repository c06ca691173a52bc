"""What raises repairs."""
