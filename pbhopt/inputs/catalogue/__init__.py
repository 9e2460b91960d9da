"""Shipped curves, libraries, references and standing."""
