"""The mathematics of the book. It knows nothing of figures or widgets; start at lifetime.py."""
