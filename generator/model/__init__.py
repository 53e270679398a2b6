"""What a problem is made of: data, a chain of steps, and the story that goes with them."""
