"""One module a command. Only this package writes to stdout and stderr and chooses exit codes."""
