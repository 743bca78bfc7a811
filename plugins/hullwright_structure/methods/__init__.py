"""One module for each method: its options, what it takes from the chain, and its result."""
