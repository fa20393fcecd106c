"""From a PDF to sheets: its ink, what of that shows, snippets, cells, a grid, and joined pages."""
