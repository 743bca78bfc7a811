"""The hull girder in waves: its loads, their statistics, its vibration, and slamming."""
