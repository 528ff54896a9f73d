"""Tables as people keep them in CSV files and workbooks. `reader.read_table` is the way in."""
