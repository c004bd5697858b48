"""`mmpay import`: turns the exchange's own files into the inputs of `mmpay run`.

    files → readers → tables of a scratch database → merged with earlier imports → Parquet, renamed into place

`pipeline` is the way in. `readers` knows the exchange's layouts, `merge` decides which rows are the same, and
`logs`, `reference` and `option_series` write the inputs.
"""
