"""Answers that fit another student's variant."""
