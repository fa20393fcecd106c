"""Finding what left-over text could mean for a well."""
