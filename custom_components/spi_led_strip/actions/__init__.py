"""The actions, as thin adapters on the commands."""
