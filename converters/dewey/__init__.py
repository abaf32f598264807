"""The `dewey-text` converter: the scanned or typed text of a Dewey edition."""
