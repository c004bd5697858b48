"""One module per family of exchange files. A reader yields batches for the tables in `mmpay.importers.tables`."""
