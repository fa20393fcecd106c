"""Reading the tables that people send: file to sheets, headings to fields, rows to entries."""
