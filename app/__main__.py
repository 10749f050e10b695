"""`python -m app` is `vaxboard`."""

from app.cli import main

raise SystemExit(main())
