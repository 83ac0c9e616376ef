"""Put a client in place, in a checkout or in an application."""
