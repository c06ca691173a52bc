"""The recent sound that the music effects draw."""
