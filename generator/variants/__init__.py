"""Fair data for each student, and the key that follows from them."""
