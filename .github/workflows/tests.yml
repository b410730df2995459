# These test the template, so they run when its files change, and not for a post, a layout or a style.
# The paths are the ones that docs/updating.md replaces.
name: Tests

on:
  push:
    branches: [main]
    paths:
      - lib/**
      - test/**
      - bench/**
      - docs/**
      - .github/**
      - eleventy.config.js
      - eslint.config.js
      - tsconfig.json
      - package.json
      - package-lock.json
      - .prettierignore
  pull_request:
    paths:
      - lib/**
      - test/**
      - bench/**
      - docs/**
      - .github/**
      - eleventy.config.js
      - eslint.config.js
      - tsconfig.json
      - package.json
      - package-lock.json
      - .prettierignore
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        node: [20, 24]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
          cache: npm
          cache-dependency-path: |
            package-lock.json
            test/package-lock.json
      - run: npm ci
      # GitHub's Ubuntu image comes with Chrome.
      - run: npm test
        env:
          REQUIRE_BROWSER: true
