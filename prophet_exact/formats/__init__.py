"""Instance files coming in; JSON and tables going out."""
