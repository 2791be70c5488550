"""`tsld-lint language-server`."""

from __future__ import annotations

import gc

import click


@click.command("language-server")
@click.option("--stdio", is_flag=True, hidden=True, expose_value=False)  # some clients add it
@click.pass_context
def command(context: click.Context) -> None:
    """Speak the Language Server Protocol on standard input and output. An editor starts this."""
    from tsld_lint.editor.server import serve

    gc.enable()  # unlike the other commands, it runs for days
    context.exit(serve())
