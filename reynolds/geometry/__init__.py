"""The pads of a bearing: their films as functions of a few coordinates, and their grids."""
