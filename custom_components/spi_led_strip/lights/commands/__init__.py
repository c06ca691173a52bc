"""The commands to lights, which the actions, the entities, voice and the card share."""
