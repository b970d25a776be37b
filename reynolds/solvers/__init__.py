"""Equilibria of a model: starts, nested grids, thermal coupling and continuation."""
