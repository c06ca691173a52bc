"""The forms. `config_flow.py`, where Home Assistant looks, ties them together."""
