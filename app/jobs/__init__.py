"""Long work, in a process of this machine or on a Celery worker."""
