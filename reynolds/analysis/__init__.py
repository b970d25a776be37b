"""One solve, from the starting guess to the result."""
