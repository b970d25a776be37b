"""From a case to its result: values, error estimates, checks and warnings."""
