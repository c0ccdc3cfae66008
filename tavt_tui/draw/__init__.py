"""From a pair to a grid of styled cells, and from the grid to terminal text or SVG."""
