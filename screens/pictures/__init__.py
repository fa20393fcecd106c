"""Pictures made of text: the well, its checks and its charts."""
