"""Orders: the list, an order's tags and revisions, saving and exporting."""
