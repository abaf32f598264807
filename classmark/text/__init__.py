"""Reading, cleaning and comparing text, whatever it is about."""
