"""Importing this module registers every family's drawing code with `subjects.draw`."""

import generator.figures.linkage
import generator.figures.rotor.free_body
import generator.figures.rotor.geometry_views
import generator.figures.rotor.sheet
import generator.figures.system.assembly
import generator.figures.system.free_body  # noqa: F401
