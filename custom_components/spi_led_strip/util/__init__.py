"""Small helpers on top of Home Assistant, which any other part may use."""
