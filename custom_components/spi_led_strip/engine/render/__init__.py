"""Renders layers into the PWM values and 5-bit levels of the LEDs."""
