"""How fast the commands are, beside R/exams and beside Typst alone. Run `make bench`."""
