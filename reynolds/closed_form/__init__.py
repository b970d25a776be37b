"""Textbook formulas as plain functions of numbers or arrays, all in SI."""

from reynolds.closed_form import long, petroff, short

__all__ = ["long", "petroff", "short"]
