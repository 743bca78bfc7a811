"""One module for each method, and their drawings."""
