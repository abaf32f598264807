"""The SHACL shapes that gate every build."""
