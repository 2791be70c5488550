"""The language server. Only the command `language-server` may import it."""
