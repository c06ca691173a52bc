"""The files in `.storage`: light states, pictures, presets and images."""
