"""Users' files: text, to rows, to columns, to a curve or a mass function."""
