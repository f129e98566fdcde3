from tests.commands import cli

__all__ = ["cli"]
