"""The heat models."""
