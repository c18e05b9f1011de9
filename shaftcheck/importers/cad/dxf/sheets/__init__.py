"""From a DXF file to what is drawn on it: strokes, circles, dimensions, text and hatching."""
