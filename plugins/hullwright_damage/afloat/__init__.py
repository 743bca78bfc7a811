"""The flooded ship afloat, by lost buoyancy."""
