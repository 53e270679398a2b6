"""Figures of rotors."""
