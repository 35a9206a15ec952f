"""Contour trees, Reeb graphs and Betti trees of NumPy arrays."""
