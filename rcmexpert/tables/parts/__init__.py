"""Parts lists: the columns, the stock in several stores, past issues and the present policy."""
