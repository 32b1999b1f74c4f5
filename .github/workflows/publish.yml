# Refreshes the data, tests, builds and publishes to GitHub Pages. docs/data.md describes it.
name: Publish

on:
  schedule:
    # The BIS publishes around the middle of a month.
    - cron: "17 5 25 * *"
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

concurrency:
  group: publish

jobs:
  build:
    runs-on: ubuntu-latest
    # Debian, where the scripts can install the browsers that the tests need.
    container: rust:1-trixie
    timeout-minutes: 180
    permissions:
      contents: write
      pages: read
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - id: pages
        uses: actions/configure-pages@v5
      - name: Trust the checkout, which the container's user does not own
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # Before the refresh, since the tests compare with figures computed on the committed data.
      - run: scripts/test
      - run: scripts/refresh-data restore
      - if: github.event_name != 'push'
        run: scripts/refresh-data update
        env:
          FRED_API_KEY: ${{ secrets.FRED_API_KEY }}
      - run: scripts/build
        env:
          DEBTLAB_SITE_URL: ${{ steps.pages.outputs.base_url }}
      - if: github.event_name != 'push'
        run: scripts/refresh-data keep
      - uses: actions/upload-pages-artifact@v4
        with:
          path: dist

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
