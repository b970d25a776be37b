"""The solver against published tables and experiments. `make validate` runs it all."""
