"""Finding faults in a problem before a student does."""
