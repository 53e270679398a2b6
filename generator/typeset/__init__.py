"""Documents to LaTeX and PDF."""
