"""Fluid-film bearings by the two-dimensional Reynolds equation.

The public names are listed in __init__.pyi. Each is imported at its first use, so that the command
starts quickly.
"""

import lazy_loader

__version__ = "1.0.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
