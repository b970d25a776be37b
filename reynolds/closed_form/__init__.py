"""Textbook formulas as plain functions of numbers or arrays.

Bare numbers and all answers are in SI. An argument may also be text such as "40 mm", or a pint
quantity.
"""

from reynolds.closed_form import hydrostatic, long, mckee, petroff, short, slider

__all__ = ["hydrostatic", "long", "mckee", "petroff", "short", "slider"]
