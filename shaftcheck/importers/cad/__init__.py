"""CAD files as cases. Each format is read into a `MachinedPart`, which becomes the case."""
