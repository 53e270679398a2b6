"""Figures of linkages. Importing this package registers them with `subjects.draw`."""

from generator.figures.linkage import centres, plans, plot, rotated, sheet

__all__ = ["centres", "plans", "plot", "rotated", "sheet"]
