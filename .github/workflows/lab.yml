# Publishes the lab on GitHub Pages. It has not been tried there; docs/lab.md says how to turn it on.
name: Publish the lab

on:
  workflow_dispatch:
    inputs:
      solutions:
        description: Include the worked solutions
        type: boolean
        default: false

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
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      # With this workload the command builds the fast lab.
      - run: sudo "$(command -v dotnet)" workload install wasm-tools
      - run: >
          dotnet run --project lib/CbPa.Cli -c Release --
          lab --out artifacts/lab ${{ !inputs.solutions && '--no-solutions' || '' }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: artifacts/lab
          include-hidden-files: true
      - id: deploy
        uses: actions/deploy-pages@v5
