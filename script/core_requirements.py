"""Prints what the installed Home Assistant needs for the demo and the voice tests.

Home Assistant would fetch these as it starts. Reading its manifests instead gets
the same versions, ahead of time.
"""

from importlib.resources import files
import json

# The frontend, Assist, and those that every instance imports.
COMPONENTS = (
    "assist_pipeline",
    "camera",
    "conversation",
    "ffmpeg",
    "frontend",
    "hassio",
    "infrared",
    "radio_frequency",
    "tts",
)

for component in COMPONENTS:
    manifest = files("homeassistant") / "components" / component / "manifest.json"
    if manifest.is_file():
        print(*json.loads(manifest.read_bytes()).get("requirements", []), sep="\n")
