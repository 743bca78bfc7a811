"""Single stiffened panels, under pressure and in compression."""
