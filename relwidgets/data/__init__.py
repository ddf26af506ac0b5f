"""Reading what users bring, and the data sets that the book ships."""
