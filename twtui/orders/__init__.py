"""The way in: solving entries, and what an order's results rest on."""
