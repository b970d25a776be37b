"""One module for each family of references."""

from validation.sources import grooved, plain

SOURCES = (*plain.SOURCES, *grooved.SOURCES)
