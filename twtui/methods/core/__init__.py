"""What the methods share: wells as arrays, sections, stress and the velocity search."""
