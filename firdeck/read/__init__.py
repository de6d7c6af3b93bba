"""Step 2 of a build: read the course's settings, and parse its pages."""
