"""From files to numbered pairs, and from edits back to files."""
