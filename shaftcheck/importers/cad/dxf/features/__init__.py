"""What the lines inside a view's outline stand for: keyseats, holes, a bore and the rest."""
