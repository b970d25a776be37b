"""The command: arguments in, a call, a view out."""
