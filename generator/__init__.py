"""Builds generated/ from specs/ and overlays/. Run it through make."""
