"""The explorers, one module a chapter: parameters in, a figure and a read-out back."""
