"""Files, spreadsheets and the numbers in them, as people write and save them."""
