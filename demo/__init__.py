"""A real Home Assistant with virtual strips. Start it with `script/demo`."""
