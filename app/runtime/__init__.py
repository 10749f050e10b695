"""What a process needs whatever it serves: settings, logs and the cache."""
