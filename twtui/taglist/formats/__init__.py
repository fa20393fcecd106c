"""From the bytes of a file to sheets. Memory follows the cells that hold something."""
