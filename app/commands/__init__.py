"""The subcommands of `vaxboard`."""
