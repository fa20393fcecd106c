"""From the cells of one record to the texts of its fields, and an account of the rest."""
