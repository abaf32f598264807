"""Reading a finished build."""
