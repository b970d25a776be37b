"""Oils: viscosity laws and grades."""
