"""From the strokes on a sheet to the outlines of round parts, and their true size."""
