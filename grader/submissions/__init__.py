"""From the rows of a table to each student's answers to a variant."""
