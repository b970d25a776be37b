"""A shaft on its bearings: reactions, strength, stiffness, bearing life, critical speeds and whirl.

The public names are listed in __init__.pyi. `reynolds.read_shaft` reads a shaft from a file.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
