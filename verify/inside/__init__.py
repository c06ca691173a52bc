"""The checks themselves. They run beside their judges, on a copy of the engine."""
