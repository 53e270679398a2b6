"""Question sets for learning management systems."""
