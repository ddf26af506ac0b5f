"""The command line, and the book as it is served."""
