"""A cross-section of plates and stiffeners: its shape, its properties, and what the rules ask of it."""
