"""Marks a table of answers from a key alone. Internal: programs import `mechexam`."""
