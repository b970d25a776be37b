"""The equations of a whole bearing, from its films and its components."""
