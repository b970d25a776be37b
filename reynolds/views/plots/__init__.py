"""Figures. None of this touches pyplot, so it needs no screen and changes no global state."""
