"""`python -m reynolds` is the `reynolds` command."""

from reynolds.cli.main import main

if __name__ == "__main__":
    main()
