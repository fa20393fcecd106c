"""Where on a sheet the tags stand, and which column is which."""
