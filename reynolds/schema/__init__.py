"""What the tables of an input file are made of: sections, and the values in them."""
