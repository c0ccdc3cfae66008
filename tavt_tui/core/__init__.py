"""Trees, pairs and links, and what can be computed from them. No files and no screen."""
