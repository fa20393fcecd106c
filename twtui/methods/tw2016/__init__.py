"""ASME PTC 19.3 TW (2010 and 2016), in the standard's own symbols."""
