"""The exam file, from its text to questions that are ready to be drawn."""
