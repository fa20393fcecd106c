"""Joining a line list, a stream table or another list of the same tags to a tag list.

`join.Join` is the way in. Its steps, and the words that they use:

- A table's *key* is the column that names its rows: by tag, by line number or by stream.
- A *link* pairs that key with the tags' own names, each of which is a *lookup*. One is *loose* if
  it finds a row whose name is written otherwise.
- A *register* is the tables in which a tag should find one row, and a *hit* the rows that it finds.
- A *testimony* is all that one document states about one tag. `combining` makes one entry of those.
"""
