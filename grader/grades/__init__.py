"""From marks and the instructor's decisions to totals, and the tables that hold them."""
