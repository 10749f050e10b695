"""`python -m app` is `vaxboard`."""

from app.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
