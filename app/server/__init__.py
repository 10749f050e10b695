"""The web application: its routes, callbacks and guards."""
