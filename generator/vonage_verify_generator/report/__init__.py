"""What changed, the snapshot of the API, and the generated pages of the manual."""
