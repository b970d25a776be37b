"""Geometry, one file for each family of bearings."""

from reynolds.bearings.plain import PlainBearing
from reynolds.schema.section import OneOf

TYPES = OneOf("type", PlainBearing, cylindrical="plain")
