"""What every method uses: fast rationals, remembered layouts and the choice of a method."""
