"""Water on its way through breaches, openings and ducts."""
