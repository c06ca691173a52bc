"""Words as pixels."""
