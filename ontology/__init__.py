"""The OWL vocabulary for what SKOS lacks."""
