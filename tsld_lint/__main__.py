"""`python -m tsld_lint`."""

from tsld_lint.cli.main import main

if __name__ == "__main__":
    main(prog_name="tsld-lint")
