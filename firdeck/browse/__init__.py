"""The commands that open a built course in a browser."""
