"""One converter for each input layout, found through the classmark.converters entry points."""
