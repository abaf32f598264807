"""What a build is made from: its schemes, their sources and tables, and its mappings."""
