"""Drawings as geometry, which the terminal, the PDF and the DXF each render."""
