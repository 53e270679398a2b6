"""Question sets for learning management systems: one neutral form, and a writer for each format."""
