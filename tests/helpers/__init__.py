"""What the tests share: stand-ins for the host, and ways to drive a strip."""
