"""The Reynolds equation on one patch of film."""
