"""Step 4 of a build: turn the prepared pages into a site, with Quarto or with Pandoc."""
