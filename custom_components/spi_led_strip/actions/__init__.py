"""The actions, and the parsing of what people give them."""
