"""Instance files and tables coming in."""
