"""Speed, measured side by side on loopback. Run by `make bench`."""
