"""The lights: their controllers, the commands to them, and the names they show."""
