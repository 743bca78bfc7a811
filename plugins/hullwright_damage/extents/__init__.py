"""The damage cases that a rule's extents of damage give."""
