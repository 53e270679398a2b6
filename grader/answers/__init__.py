"""Reading one typed answer, and giving it its verdict."""
