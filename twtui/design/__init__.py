"""Designing a well: the questions, the synthesis and the price."""
