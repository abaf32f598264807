"""The classmark command."""
