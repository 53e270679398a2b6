"""Systems of bodies in a vertical plane, whose displacements are linear in the coordinates."""
