"""Step 1 of a build: fetch, check, compile and cache the files that all pages share."""
