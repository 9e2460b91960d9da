"""A mass function as users give it: a shape with parameters, a table, peaks or a function."""
