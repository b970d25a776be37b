"""What must be the same wherever the points of one sweep are solved."""

import reynolds
from reynolds.digests import package_digest

# With a hash of the source, since two clones of one version number can give different results.
VERSION = f"{reynolds.__version__}+{package_digest()}"


def named(version: str) -> str:
    """For a message. The first release did not put its version on its batches."""
    return f"reynolds {version}" if version else "an earlier reynolds"
