"""The websocket commands and the HTTP endpoint that the card uses."""
