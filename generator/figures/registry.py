"""Importing this module registers every family's drawing code with `subjects.draw`."""

import generator.figures.linkage
import generator.figures.system.assembly
import generator.figures.system.free_body  # noqa: F401
