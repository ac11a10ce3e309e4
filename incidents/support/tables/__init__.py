"""Tables as people save them, CSV or xlsx. Start at `reader.read_table`."""
