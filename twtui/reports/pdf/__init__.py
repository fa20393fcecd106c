"""PDF documents: the calculation report and the quotation."""
