"""Tests of fetching and decoding images."""
