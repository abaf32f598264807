"""The stored SPARQL queries."""
