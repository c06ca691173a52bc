"""What each light shows at any moment, with its fades and alerts."""
