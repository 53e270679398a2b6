"""Rigid bodies that turn about a fixed shaft: mass geometry, bearing reactions, spin-up and balancing."""
