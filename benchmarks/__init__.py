"""Speed and memory figures. Run them with `script/benchmark`."""
