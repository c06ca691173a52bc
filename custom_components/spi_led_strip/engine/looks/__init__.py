"""What to show, as functions of time."""
