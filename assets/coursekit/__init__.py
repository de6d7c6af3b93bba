"""What the cells of any course use: showing results, and judging exercises."""
