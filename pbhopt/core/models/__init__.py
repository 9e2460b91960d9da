"""A given mass function: its shapes, its loads on the curves, and the verdict."""
