"""Cycles of stress, and the fatigue damage that they do."""
