"""A two-dimensional body made of rectangles, in steady state or in time."""
