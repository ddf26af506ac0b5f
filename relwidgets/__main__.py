"""`python -m relwidgets` is the `relwidgets` command."""

from relwidgets.book.cli import main

raise SystemExit(main())
