# The Marketplace and HACS honor the minimum version in hacs.json only for releases.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - name: Check that the tag is the manifest's version
        run: test "v$(jq -r .version custom_components/spi_led_strip/manifest.json)" = "$GITHUB_REF_NAME"
      - run: script/package
      - run: gh release create "$GITHUB_REF_NAME" dist/spi_led_strip.zip --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
