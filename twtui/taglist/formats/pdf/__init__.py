"""Reading a PDF's pages as sheets of cells.

Each step makes larger things of the last one's:

- the *ink* is all that a page draws: glyphs, strokes, patches and mark-ups;
- a *snippet* is a stretch of glyphs on one line;
- a *block* is the text of one cell, in a ruled box, between upright lines (*walls*), or free;
- a *printout* is the rows of blocks from one page or several, with each block's *span* of columns.

`document.read_pdf` is the way in.
"""
