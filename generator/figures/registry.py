"""Importing this module registers every family's drawing code with `subjects.draw`."""
