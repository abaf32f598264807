"""The bundled tables of facts, errata and mappings."""
