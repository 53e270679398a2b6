"""Models to drawings, and drawings to each output format."""
