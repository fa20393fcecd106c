"""The data folder: orders, drafts and the reference database, as TinyDB files."""
