"""Geometry, one file for each family of bearings."""

from reynolds.bearings.grooved import TwoGrooveBearing
from reynolds.bearings.partial import PartialBearing
from reynolds.bearings.plain import PlainBearing
from reynolds.schema.section import OneOf

TYPES = OneOf("type", PlainBearing, PartialBearing, TwoGrooveBearing, cylindrical="plain")
