"""Textbook formulas as plain functions of numbers or arrays, all in SI."""

from reynolds.closed_form import hydrostatic, long, mckee, petroff, short, slider

__all__ = ["hydrostatic", "long", "mckee", "petroff", "short", "slider"]
