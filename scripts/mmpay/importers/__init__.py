"""`mmpay import`: turns the exchange's own files into the inputs of `mmpay run`.

    files → readers → tables of a scratch database → merged with earlier imports → Parquet, renamed into place

`pipeline` is the way in. `files` opens folders and archives, `readers` knows the exchange's layouts, `tables` and
`merge` decide which rows are the same, and the other modules each write one or two inputs. A new layout is a
`Format` in `readers`: the columns that mark it, those to read, and the tables that they fill.
"""
