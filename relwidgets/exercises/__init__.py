"""The checker, and one module of questions a chapter."""
