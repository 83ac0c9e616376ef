"""From a download to an effective document: import, align, overlay, validate, guard."""
