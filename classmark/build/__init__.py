"""Making a build: assemble the schemes, write RDF, validate, replace the output."""
