"""Text to SI and back, at the boundary of the package only."""
