"""Planar linkages: positions, velocities and accelerations from a description of the mechanism."""
