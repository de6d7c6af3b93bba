# Publishes the course on GitHub Pages. Under Settings > Pages, set the source to "GitHub Actions".
# In a copy made by `firdeck new`, also set the Actions variable FIRDECK_SOURCE to what pip should
# install: a git+https:// address of firdeck, or the path of a wheel in this repository.
name: Publish the course

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Install firdeck
        env:
          FIRDECK_SOURCE: ${{ vars.FIRDECK_SOURCE }}
        run: |
          if [ -z "$FIRDECK_SOURCE" ] && [ ! -f pyproject.toml ]; then
            echo "::error::Set the Actions variable FIRDECK_SOURCE. The top of this workflow says how."
            exit 1
          fi
          pip install "${FIRDECK_SOURCE:-.}"
      - run: firdeck build --out _site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _site
      - id: deploy
        uses: actions/deploy-pages@v5
