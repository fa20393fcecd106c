"""The things the product talks about: immutable, in SI, free of numerical libraries."""
