"""Solvers for five-point finite-difference equations."""
