"""Statements and worked solutions in a form that knows no output format."""
