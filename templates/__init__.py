"""Layouts and message catalogues. Internal: programs import `mechexam`."""
