"""The spaces of a ship, and the openings between them."""
