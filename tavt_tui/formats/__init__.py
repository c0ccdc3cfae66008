"""One module a file format: sniff it, split it into records, parse and write a record."""
