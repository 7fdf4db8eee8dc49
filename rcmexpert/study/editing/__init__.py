"""How `Document` changes a study file's text while it keeps the comments and the layout."""
