"""Solvers for the five-point equations of a network of conductances."""
