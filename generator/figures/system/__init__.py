"""Figures of systems of bodies."""
