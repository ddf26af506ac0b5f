"""The checker, worked examples, and one module of questions a chapter."""
